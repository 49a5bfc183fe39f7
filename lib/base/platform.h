/* All that the library asks of the system beyond C11: a clock, threads, and advice on pages.
 *
 * configure chooses one of posix.c, windows.c and fibers.c in platform/, and defines the matching
 * macro. Fibers are threads that share the caller's, and change over only where they wait. */
#ifndef MFT_BASE_PLATFORM_H
#define MFT_BASE_PLATFORM_H

#include <stdbool.h>
#include <stddef.h>

enum { STACK_BYTES = 4 << 20, NAP_MILLISECONDS = 10, HUGE_PAGE_BYTES = 1 << 21 };

/* A monitor is a lock and two events. Its owner starts threads in it, and naps until they are done.
 * They wait for each other. */
#if defined(MFT_THREADS_WINDOWS)

typedef void *lock_t; /* these have the layout of windows.h, without its many macros */
typedef void *thread_handle_t;
typedef struct {
    lock_t lock;
    void *for_threads, *for_owner;
} monitor_t;

#elif defined(MFT_THREADS_FIBERS)

typedef char lock_t;
typedef struct fiber *thread_handle_t;
typedef struct {
    lock_t lock;
    struct fiber *owner, *current;
    double nap_end;
} monitor_t;

#else

#include <pthread.h>

typedef pthread_mutex_t lock_t;
typedef pthread_t thread_handle_t;
typedef struct {
    lock_t lock;
    pthread_cond_t for_threads, for_owner;
    int cancel_state;
} monitor_t;

#endif

/* Only POSIX can clean up after a callback that ends its thread. Elsewhere none may. */
#if defined(MFT_THREADS_WINDOWS) || defined(MFT_THREADS_FIBERS)
#define pthread_cleanup_push(function, argument)                                                   \
    void (*const clean_up)(void *) = (function);                                                   \
    void *const to_clean_up = (argument)
#define pthread_cleanup_pop(is_due) ((is_due) ? clean_up(to_clean_up) : (void)0)
#endif

typedef struct {
    void (*run)(void *argument);
    void *argument;
    thread_handle_t handle;
} thread_t;

/* Seconds on a clock that is never set. */
double mft_now(void);

void mft_lock_begin(lock_t *lock);
void mft_lock_end(lock_t *lock);
void mft_lock_take(lock_t *lock);
void mft_lock_give(lock_t *lock);

/* From its beginning to its end, the owner cannot be cancelled. */
bool mft_monitor_begin(monitor_t *monitor);
void mft_monitor_end(monitor_t *monitor);

/* These four need the lock, which the first two give up meanwhile. Both may return early. */
void mft_monitor_wait(monitor_t *monitor);
void mft_monitor_nap(monitor_t *monitor);
void mft_monitor_wake_threads(monitor_t *monitor);
void mft_monitor_wake_owner(monitor_t *monitor);

/* A thread that computes calls this often and under no lock, so that a nap can end on time. */
void mft_monitor_yield(monitor_t *monitor);

/* The thread takes no signals, and has a GLPK environment of its own. */
bool mft_thread_start(thread_t *thread, monitor_t *monitor);
void mft_thread_join(thread_t *thread);

/* Says that these bytes are about to be written. Fetching their pages in one go is quicker than one
 * fault for each. */
void mft_expect_writes(void *start, size_t bytes);

/* Asks for huge pages under a whole block of malloc's. */
void mft_expect_growth(void *block, size_t bytes);

#endif
