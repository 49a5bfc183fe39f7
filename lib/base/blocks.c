/* A task's blocks form a list by age, so that unwinding can free the younger ones. */
#include "base/run.h"
#include "base/task.h"

#include <stdlib.h>
#include <string.h>

enum { MALLOC_HEADER_BYTES = 64 };

typedef struct block {
    _Alignas(max_align_t) struct block *older;
    struct block *younger;
    uint64_t number;
    size_t bytes;
#ifndef NDEBUG
    const task_t *owner;
#endif
} block_t;

static size_t checked_bytes(task_t *task, uint64_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 4)
        mft_unwind(task, MFT_ERROR_MEMORY);
    return bytes;
}

static void link_block(task_t *task, block_t *block)
{
    if (block->older)
        block->older->younger = block;
    if (block->younger)
        block->younger->older = block;
    else
        task->newest = block;
}

static _Noreturn void fail(task_t *task, size_t claimed)
{
    mft_return_memory(task, claimed);
    mft_unwind(task, MFT_ERROR_MEMORY);
}

void *mft_allocate(task_t *task, uint64_t count, size_t size)
{
    const size_t bytes = checked_bytes(task, count, size);
    mft_claim_memory(task, bytes);
    block_t *block = calloc(1, sizeof *block + bytes);
    if (!block)
        fail(task, bytes);
    *block = (block_t){.older = task->newest, .number = ++task->blocks_made, .bytes = bytes};
#ifndef NDEBUG
    block->owner = task;
#endif
    link_block(task, block);
    return block + 1;
}

/* A large block grows in huge pages, which spare most faults. With its headers it must fill a whole
 * number of them, or a move would split them. */
static size_t rounded_bytes(size_t bytes)
{
    const size_t headers = sizeof(block_t) + MALLOC_HEADER_BYTES;
    return bytes < HUGE_PAGE_BYTES ? bytes
                                   : ((bytes + headers) | (HUGE_PAGE_BYTES - 1)) + 1 - headers;
}

void *mft_reserve(task_t *task, void *block, uint64_t count, size_t size)
{
    block_t *old = (block_t *)block - 1;
    assert(old->owner == task);
    size_t bytes = checked_bytes(task, count, size);
    if (bytes <= old->bytes)
        return block;
    bytes = rounded_bytes(MAX(bytes, old->bytes + old->bytes / 2 + 64));
    const size_t added = bytes - old->bytes;
    mft_claim_memory(task, added);
    block_t *grown = realloc(old, sizeof *grown + bytes);
    if (!grown)
        fail(task, added);
    grown->bytes = bytes;
    if (bytes >= HUGE_PAGE_BYTES)
        mft_expect_growth(grown, sizeof *grown + bytes);
    link_block(task, grown);
    return grown + 1;
}

uint32_t *mft_allocate_none(task_t *task, uint64_t count)
{
    uint32_t *array = ALLOCATE(task, uint32_t, count);
    memset(array, 0xff, (size_t)count * sizeof *array);
    return array;
}

void mft_release(task_t *task, mark_t mark)
{
    assert(mark <= task->blocks_made);
    while (task->newest && task->newest->number > mark) {
        block_t *block = task->newest;
        assert(block->owner == task);
        task->newest = block->older;
        mft_return_memory(task, block->bytes);
        free(block);
    }
    if (task->newest)
        task->newest->younger = NULL;
}
