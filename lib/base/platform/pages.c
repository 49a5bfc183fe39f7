/* Advice on pages. A system that lacks or refuses it loses only the speed. */
#define _DEFAULT_SOURCE /* for madvise */

#include "base/platform.h"

#ifdef MFT_HAVE_HUGE_PAGES

#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

/* The advice must cover the whole mapping, or realloc could no longer move it without a copy. */
void mft_expect_growth(void *block, size_t bytes)
{
    const size_t before = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    (void)madvise((char *)block - before, before + bytes, MADV_HUGEPAGE);
}

#else

void mft_expect_growth(void *block, size_t bytes)
{
    (void)block, (void)bytes;
}

#endif

#if defined(MFT_HAVE_HUGE_PAGES) && defined(MADV_POPULATE_WRITE)

enum { LEAST_EXPECTED_BYTES = 1 << 14 };

static void advise(char *start, size_t bytes, size_t page, int advice)
{
    const size_t before = (page - (uintptr_t)start % page) % page;
    if (bytes >= before + page)
        (void)madvise(start + before, (bytes - before) / page * page, advice);
}

void mft_expect_writes(void *start, size_t bytes)
{
    if (bytes < LEAST_EXPECTED_BYTES)
        return;
    advise(start, bytes, HUGE_PAGE_BYTES, MADV_HUGEPAGE);
    advise(start, bytes, (size_t)sysconf(_SC_PAGESIZE), MADV_POPULATE_WRITE);
}

#else

void mft_expect_writes(void *start, size_t bytes)
{
    (void)start, (void)bytes;
}

#endif
