#include "base/platform.h"

#include <signal.h>
#include <time.h>

enum { BILLION = 1000000000, NAP_NANOSECONDS = NAP_MILLISECONDS * 1000000 };

double mft_now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / BILLION;
}

void mft_lock_begin(lock_t *lock)
{
    *lock = (lock_t)PTHREAD_MUTEX_INITIALIZER;
}

void mft_lock_end(lock_t *lock)
{
    pthread_mutex_destroy(lock);
}

void mft_lock_take(lock_t *lock)
{
    pthread_mutex_lock(lock);
}

void mft_lock_give(lock_t *lock)
{
    pthread_mutex_unlock(lock);
}

/* A nap must not last longer because the date is set back. */
#ifdef MFT_HAVE_RELATIVE_WAIT

static bool begin_naps(pthread_cond_t *event)
{
    return !pthread_cond_init(event, NULL);
}

void mft_monitor_nap(monitor_t *monitor)
{
    const struct timespec length = {.tv_nsec = NAP_NANOSECONDS};
    pthread_cond_timedwait_relative_np(&monitor->for_owner, &monitor->lock, &length);
}

#else

static bool begin_naps(pthread_cond_t *event)
{
    pthread_condattr_t attributes;
    if (pthread_condattr_init(&attributes))
        return false;
    const bool ready = !pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC) &&
                       !pthread_cond_init(event, &attributes);
    pthread_condattr_destroy(&attributes);
    return ready;
}

void mft_monitor_nap(monitor_t *monitor)
{
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += NAP_NANOSECONDS;
    until.tv_sec += until.tv_nsec / BILLION;
    until.tv_nsec %= BILLION;
    pthread_cond_timedwait(&monitor->for_owner, &monitor->lock, &until);
}

#endif

bool mft_monitor_begin(monitor_t *monitor)
{
    *monitor =
        (monitor_t){.lock = PTHREAD_MUTEX_INITIALIZER, .for_threads = PTHREAD_COND_INITIALIZER};
    if (!begin_naps(&monitor->for_owner))
        return false;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &monitor->cancel_state);
    return true;
}

void mft_monitor_end(monitor_t *monitor)
{
    pthread_cond_destroy(&monitor->for_owner);
    pthread_cond_destroy(&monitor->for_threads);
    mft_lock_end(&monitor->lock);
    pthread_setcancelstate(monitor->cancel_state, &monitor->cancel_state);
}

void mft_monitor_wait(monitor_t *monitor)
{
    pthread_cond_wait(&monitor->for_threads, &monitor->lock);
}

void mft_monitor_wake_threads(monitor_t *monitor)
{
    pthread_cond_broadcast(&monitor->for_threads);
}

void mft_monitor_wake_owner(monitor_t *monitor)
{
    pthread_cond_signal(&monitor->for_owner);
}

void mft_monitor_yield(monitor_t *monitor)
{
    (void)monitor;
}

static void *thread_main(void *argument)
{
    const thread_t *thread = argument;
    thread->run(thread->argument);
    return NULL;
}

/* It inherits a mask that blocks every signal. */
bool mft_thread_start(thread_t *thread, monitor_t *monitor)
{
    (void)monitor;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes))
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const bool started = !pthread_create(&thread->handle, &attributes, thread_main, thread);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

void mft_thread_join(thread_t *thread)
{
    pthread_join(thread->handle, NULL);
}
