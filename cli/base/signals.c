#include "base/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/message.h"

static mft_cancel_t *_Atomic cancel;
static const char *_Atomic unfinished;
static atomic_bool interrupted;
static double interrupted_at; /* only the handler uses it */

double monotonic_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void remove_unfinished(void)
{
    const char *path = unfinished;
    if (path)
        unlink(path);
}

static void on_interrupt(int number)
{
    (void)number;
    /* A key that bounces, or a signal sent to both process and group, must not lose the answer. */
    if (!cancel || (interrupted && monotonic_seconds() > interrupted_at + 1)) {
        remove_unfinished();
        _exit(STATUS_INTERRUPTED);
    }
    if (!atomic_exchange(&interrupted, true))
        interrupted_at = monotonic_seconds();
    mft_cancel_request(cancel);
}

static void on_termination(int number)
{
    remove_unfinished();
    signal(number, SIG_DFL);
    raise(number);
}

static void handle(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

void signals_install(void)
{
    handle(SIGINT, on_interrupt);
    handle(SIGTERM, on_termination);
    if (signal(SIGHUP, SIG_IGN) != SIG_IGN) /* nohup has ignored it */
        handle(SIGHUP, on_termination);
    handle(SIGPIPE, SIG_IGN);
    handle(SIGXFSZ, SIG_IGN);
    atexit(remove_unfinished);
}

const mft_cancel_t *signals_defer(void)
{
    mft_cancel_t *flag = NULL;
    require(mft_cancel_new(&flag));
    cancel = flag;
    return flag;
}

bool signals_interrupted(void)
{
    return interrupted;
}

void signals_remove_on_exit(const char *path)
{
    unfinished = path;
}
