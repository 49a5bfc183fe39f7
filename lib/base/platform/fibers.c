/* Threads as Emscripten's fibers. In each of its naps the owner runs the next one, until that waits
 * or the nap is over. So nothing needs a lock, or waking. */
#include "base/platform.h"

#include <assert.h>
#include <emscripten.h>
#include <emscripten/fiber.h>
#include <errno.h>
#include <stdlib.h>

/* Room for the local variables of all the calls that a fiber is in, while it does not run. */
enum { SAVED_BYTES = 1 << 20 };

typedef struct fiber {
    emscripten_fiber_t context;
    const thread_t *thread; /* NULL once it has ended */
    struct fiber *next;     /* in a ring, by age */
    char saved[SAVED_BYTES];
    char stack[];
} fiber_t;

/* GLPK's pointer to this thread's environment, from its env/tls.c. */
void *_glp_tls_get_ptr(void);
void _glp_tls_set_ptr(void *environment);

double mft_now(void)
{
    return emscripten_get_now() / 1000;
}

void mft_lock_begin(lock_t *lock)
{
    *lock = false;
}

void mft_lock_end(lock_t *lock)
{
    assert(!*lock);
    (void)lock;
}

void mft_lock_take(lock_t *lock)
{
    assert(!*lock);
    *lock = true;
}

void mft_lock_give(lock_t *lock)
{
    assert(*lock);
    *lock = false;
}

/* What a thread would have to itself stays with the fiber. A new one starts with no environment. */
static void change_over(fiber_t *from, fiber_t *to)
{
    void *const environment = _glp_tls_get_ptr();
    const int error = errno;
    _glp_tls_set_ptr(NULL);
    emscripten_fiber_swap(&from->context, &to->context);
    _glp_tls_set_ptr(environment);
    errno = error;
}

bool mft_monitor_begin(monitor_t *monitor)
{
    fiber_t *owner = malloc(sizeof *owner);
    if (owner)
        emscripten_fiber_init_from_current_context(&owner->context, owner->saved, SAVED_BYTES);
    *monitor = (monitor_t){.owner = owner};
    return owner != NULL;
}

void mft_monitor_end(monitor_t *monitor)
{
    free(monitor->owner);
}

void mft_monitor_wait(monitor_t *monitor)
{
    mft_lock_give(&monitor->lock);
    change_over(monitor->current, monitor->owner);
    mft_lock_take(&monitor->lock);
}

void mft_monitor_nap(monitor_t *monitor)
{
    do
        monitor->current = monitor->current->next;
    while (!monitor->current->thread);
    monitor->nap_end = mft_now() + NAP_MILLISECONDS / 1000.0;
    mft_lock_give(&monitor->lock);
    change_over(monitor->owner, monitor->current);
    mft_lock_take(&monitor->lock);
}

void mft_monitor_wake_threads(monitor_t *monitor)
{
    (void)monitor;
}

void mft_monitor_wake_owner(monitor_t *monitor)
{
    (void)monitor;
}

void mft_monitor_yield(monitor_t *monitor)
{
    if (mft_now() >= monitor->nap_end)
        change_over(monitor->current, monitor->owner);
}

/* It must not return. */
static void fiber_main(void *argument)
{
    const monitor_t *monitor = argument;
    fiber_t *self = monitor->current;
    self->thread->run(self->thread->argument);
    self->thread = NULL;
    change_over(self, monitor->owner);
}

bool mft_thread_start(thread_t *thread, monitor_t *monitor)
{
    enum { STACK_ALIGNMENT = 16 };
    fiber_t *fiber = thread->handle = malloc(sizeof *fiber + STACK_BYTES + STACK_ALIGNMENT);
    if (!fiber)
        return false;
    char *stack = fiber->stack + -(uintptr_t)fiber->stack % STACK_ALIGNMENT;
    emscripten_fiber_init(&fiber->context, fiber_main, monitor, stack, STACK_BYTES, fiber->saved,
                          SAVED_BYTES);
    fiber->thread = thread;
    fiber_t *before = monitor->current ? monitor->current : fiber;
    fiber->next = monitor->current ? before->next : fiber;
    monitor->current = before->next = fiber;
    return true;
}

void mft_thread_join(thread_t *thread)
{
    assert(!thread->handle->thread);
    free(thread->handle);
}
