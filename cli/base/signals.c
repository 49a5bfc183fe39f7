#include "base/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/message.h"

static mft_cancel_t *_Atomic cancel;
static const char *_Atomic unfinished;
static atomic_bool interrupted, from_terminal;
static double interrupted_at; /* only the handler uses it */

static void remove_unfinished(void)
{
    const char *path = unfinished;
    if (path)
        unlink(path);
}

static void on_termination(int number)
{
    remove_unfinished();
    signal(number, SIG_DFL);
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, number);
    pthread_sigmask(SIG_UNBLOCK, &set, NULL);
    raise(number);
    /* Process 1, as in a container, is spared a signal's default action. */
    _exit(128 + number);
}

static void on_interrupt(int number, siginfo_t *info, void *context)
{
    (void)context;
    if (info->si_code != SI_USER && info->si_code != SI_QUEUE && !info->si_pid)
        from_terminal = true;
    /* A key that bounces, or a signal sent to both process and group, must not lose the answer. */
    if (!cancel || (interrupted && monotonic_seconds() > interrupted_at + 1)) {
        if (from_terminal)
            on_termination(number);
        remove_unfinished();
        _exit(STATUS_INTERRUPTED);
    }
    if (!atomic_exchange(&interrupted, true))
        interrupted_at = monotonic_seconds();
    mft_cancel_request(cancel);
}

/* A signal that is ignored stays so, as nohup and a shell's background jobs expect. */
static void handle(int number, struct sigaction action)
{
    struct sigaction before;
    action.sa_flags |= SA_RESTART;
    sigemptyset(&action.sa_mask);
    if (sigaction(number, NULL, &before) != 0 || before.sa_handler != SIG_IGN)
        sigaction(number, &action, NULL);
}

void signals_install(void)
{
    handle(SIGINT, (struct sigaction){.sa_sigaction = on_interrupt, .sa_flags = SA_SIGINFO});
    handle(SIGTERM, (struct sigaction){.sa_handler = on_termination});
    handle(SIGHUP, (struct sigaction){.sa_handler = on_termination});
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    atexit(remove_unfinished);
}

void signals_listen(void)
{
}

int signals_pass_on(int status)
{
    if (from_terminal)
        on_termination(SIGINT);
    return status;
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
