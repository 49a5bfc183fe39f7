/* What the tool asks of its system, in a browser's worker. Stop is a message, which arrives only
 * while the tool sleeps. */
#include <emscripten.h>

#include "base/cores.h"
#include "base/message.h"
#include "base/signals.h"

EM_JS(bool, is_stopping, (void), { return Module.isStopping; })

static mft_cancel_t *cancel;
static bool interrupted;

uint32_t usable_cores(void)
{
    return 1;
}

void signals_install(void)
{
}

void signals_listen(void)
{
    emscripten_sleep(0);
    interrupted = is_stopping();
    if (interrupted)
        mft_cancel_request(cancel);
}

const mft_cancel_t *signals_defer(void)
{
    require(mft_cancel_new(&cancel));
    return cancel;
}

bool signals_interrupted(void)
{
    return interrupted;
}

/* The files end with the worker. */
void signals_remove_on_exit(const char *path)
{
    (void)path;
}

/* What main returns is lost once there have been fibers. */
int signals_pass_on(int status)
{
    emscripten_force_exit(status);
    return status;
}
