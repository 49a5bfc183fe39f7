#include "api/faults.h"

#include "base/platform.h"

#include <errno.h>
#include <glpk.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>

/* Relaxed, so that counting orders no threads and hides no race from ThreadSanitizer. */
#define ADD(counter, amount) atomic_fetch_add_explicit(&(counter), amount, memory_order_relaxed)
#define GET(counter) atomic_load_explicit(&(counter), memory_order_relaxed)

static struct {
    _Atomic uint64_t made;
    _Atomic uint64_t first_to_fail;
    _Atomic uint64_t failures;
} calls[CALL_SORT_COUNT];

static _Atomic int64_t live_blocks;
static _Atomic int64_t live_threads;
static _Atomic int64_t unfinished_simplex_calls;
static _Atomic uint64_t open_threads;
static _Atomic uint64_t integer_searches;
static _Atomic size_t largest_block;
static void (*glpk_hook)(void);
static bool tls_hidden;
static _Thread_local bool is_glpk_growing;

void faults_clear(void)
{
    for (int call = 0; call < CALL_SORT_COUNT; call++) {
        calls[call].made = 0;
        calls[call].failures = 0;
    }
    open_threads = 0;
    integer_searches = 0;
    largest_block = 0;
    tls_hidden = false;
}

void faults_fail(call_t call, uint64_t index, bool lasting)
{
    calls[call].first_to_fail = index;
    calls[call].failures = lasting ? UINT64_MAX : 1;
}

void faults_hook_glpk(void (*hook)(void))
{
    glpk_hook = hook;
}

void faults_hide_tls(void)
{
    tls_hidden = true;
}

uint64_t faults_call_count(call_t call)
{
    return GET(calls[call].made);
}

size_t faults_largest_block(void)
{
    return largest_block;
}

uint64_t faults_threads_open_to_signals(void)
{
    return open_threads;
}

int64_t faults_live_blocks(void)
{
    return live_blocks;
}

int64_t faults_unfinished_simplex_calls(void)
{
    return GET(unfinished_simplex_calls);
}

uint64_t faults_integer_searches(void)
{
    return GET(integer_searches);
}

int64_t faults_live_threads(void)
{
    return live_threads;
}

static bool fails(call_t call)
{
    uint64_t index = ADD(calls[call].made, 1);
    uint64_t first = GET(calls[call].first_to_fail);
    return index >= first && index - first < GET(calls[call].failures);
}

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);
bool __real_mft_thread_start(thread_t *thread, monitor_t *monitor);
void __real_mft_thread_join(thread_t *thread);
void *__real_glp_realloc(void *block, int count, int size);
const char *__real_glp_config(const char *option);
int __real_glp_simplex(glp_prob *problem, const glp_smcp *settings);
int __real_glp_intopt(glp_prob *problem, const glp_iocp *settings);

static void *note_block(void *block, size_t size, bool is_new)
{
    ADD(live_blocks, block && is_new);
    if (size > GET(largest_block))
        atomic_store_explicit(&largest_block, size, memory_order_relaxed);
    return block;
}

static bool is_out_of_memory(void)
{
    if (is_glpk_growing || !fails(CALL_ALLOCATE))
        return false;
    errno = ENOMEM;
    return true;
}

void *__wrap_malloc(size_t size)
{
#ifdef MFT_THREADS_FIBERS /* These are stacks, or for Emscripten's setjmp, which checks nothing.   \
                           */
    return note_block(__real_malloc(size), 0, true);
#else
    return is_out_of_memory() ? NULL : note_block(__real_malloc(size), size, true);
#endif
}

void *__wrap_calloc(size_t count, size_t size)
{
    return is_out_of_memory() ? NULL : note_block(__real_calloc(count, size), count * size, true);
}

void *__wrap_realloc(void *block, size_t size)
{
    bool is_new = !block;
    return is_out_of_memory() ? NULL : note_block(__real_realloc(block, size), size, is_new);
}

/* A static GLPK meets the faults too, but it loses a block that fails to grow. */
void *__wrap_glp_realloc(void *block, int count, int size)
{
    is_glpk_growing = true;
    block = __real_glp_realloc(block, count, size);
    is_glpk_growing = false;
    return block;
}

void __wrap_free(void *block)
{
    ADD(live_blocks, block ? -1 : 0);
    __real_free(block);
}

static bool is_open_to_signals(void)
{
#ifdef HAS_POSIX
    static const int signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGALRM,
                                  SIGCHLD, SIGPIPE, SIGUSR1, SIGUSR2};
    sigset_t blocked;
    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
        if (!sigismember(&blocked, signals[i]))
            return true;
#endif
    return false;
}

static void run_thread(void *argument)
{
    const thread_t given = *(thread_t *)argument;
    __real_free(argument);
    bool was_open = is_open_to_signals();
    given.run(given.argument);
    ADD(open_threads, was_open || is_open_to_signals());
}

bool __wrap_mft_thread_start(thread_t *thread, monitor_t *monitor)
{
    thread_t *given = fails(CALL_THREAD) ? NULL : __real_malloc(sizeof *given);
    if (!given)
        return false;
    *given = *thread;
    *thread = (thread_t){.run = run_thread, .argument = given};
    const bool started = __real_mft_thread_start(thread, monitor);
    if (!started)
        __real_free(given);
    ADD(live_threads, started);
    return started;
}

void __wrap_mft_thread_join(thread_t *thread)
{
    __real_mft_thread_join(thread);
    ADD(live_threads, -1);
}

const char *__wrap_glp_config(const char *option)
{
    return tls_hidden && strcmp(option, "TLS") == 0 ? NULL : __real_glp_config(option);
}

int __wrap_glp_simplex(glp_prob *problem, const glp_smcp *settings)
{
    if (fails(CALL_GLPK))
        glpk_hook();
    if (!settings)
        return __real_glp_simplex(problem, NULL);
    /* The simplex method then reports from its first step on, not only once it has taken long. */
    glp_smcp talkative = *settings;
    talkative.out_dly = 0;
    ADD(unfinished_simplex_calls, 1);
    const int result = __real_glp_simplex(problem, &talkative);
    ADD(unfinished_simplex_calls, -1);
    return result;
}

int __wrap_glp_intopt(glp_prob *problem, const glp_iocp *settings)
{
    ADD(integer_searches, 1);
    if (fails(CALL_GLPK))
        glpk_hook();
    return __real_glp_intopt(problem, settings);
}
