/* Windows' own locks, unlike those of winpthreads, never allocate and so cannot fail. */
#include "base/platform.h"

#include <process.h>
#include <windows.h>

_Static_assert(sizeof(SRWLOCK) == sizeof(lock_t) && sizeof(CONDITION_VARIABLE) == sizeof(void *),
               "platform.h mirrors these types");

double mft_now(void)
{
    LARGE_INTEGER ticks, per_second;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&per_second);
    return (double)ticks.QuadPart / (double)per_second.QuadPart;
}

void mft_lock_begin(lock_t *lock)
{
    InitializeSRWLock((SRWLOCK *)lock);
}

void mft_lock_end(lock_t *lock)
{
    (void)lock;
}

void mft_lock_take(lock_t *lock)
{
    AcquireSRWLockExclusive((SRWLOCK *)lock);
}

void mft_lock_give(lock_t *lock)
{
    ReleaseSRWLockExclusive((SRWLOCK *)lock);
}

bool mft_monitor_begin(monitor_t *monitor)
{
    mft_lock_begin(&monitor->lock);
    InitializeConditionVariable((CONDITION_VARIABLE *)&monitor->for_threads);
    InitializeConditionVariable((CONDITION_VARIABLE *)&monitor->for_owner);
    return true;
}

void mft_monitor_end(monitor_t *monitor)
{
    (void)monitor;
}

static void await(monitor_t *monitor, void *event, DWORD milliseconds)
{
    SleepConditionVariableSRW(event, (SRWLOCK *)&monitor->lock, milliseconds, 0);
}

void mft_monitor_wait(monitor_t *monitor)
{
    await(monitor, &monitor->for_threads, INFINITE);
}

void mft_monitor_nap(monitor_t *monitor)
{
    await(monitor, &monitor->for_owner, NAP_MILLISECONDS);
}

void mft_monitor_wake_threads(monitor_t *monitor)
{
    WakeAllConditionVariable((CONDITION_VARIABLE *)&monitor->for_threads);
}

void mft_monitor_wake_owner(monitor_t *monitor)
{
    WakeConditionVariable((CONDITION_VARIABLE *)&monitor->for_owner);
}

void mft_monitor_yield(monitor_t *monitor)
{
    (void)monitor;
}

static unsigned __stdcall thread_main(void *argument)
{
    const thread_t *thread = argument;
    thread->run(thread->argument);
    return 0;
}

bool mft_thread_start(thread_t *thread, monitor_t *monitor)
{
    (void)monitor;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the number is a handle */
    thread->handle = (HANDLE)_beginthreadex(NULL, STACK_BYTES, thread_main, thread,
                                            STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return thread->handle != NULL;
}

void mft_thread_join(thread_t *thread)
{
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
}
