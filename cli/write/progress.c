#include "write/progress.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/signals.h"

/* Also the delay before the first line, so that a quick solve shows none. */
static const double interval = 0.2;

int32_t progress_report(void *user, double seconds, uint64_t answer, uint64_t bound)
{
    progress_t *progress = user;
    if (seconds < progress->shown_at + interval / 2)
        return 0;
    progress->shown_at = seconds;
    fprintf(stderr, "{\"seconds\": %.2f, \"answer\": %" PRIu64 ", \"bound\": %" PRIu64 "}\n",
            seconds, answer, bound);
    signals_listen();
    return 0;
}

int32_t progress_show(void *user, double seconds, uint64_t tile_count, uint64_t lower_bound)
{
    progress_t *progress = user;
    if (seconds < progress->shown_at + interval)
        return 0;
    progress->shown_at = seconds;
    char line[128];
    int width = snprintf(line, sizeof line,
                         "%.1f s  best %" PRIu64 "  bound %" PRIu64 "  (Ctrl-C prints the best)",
                         seconds, tile_count, lower_bound);
    if (width > progress->width)
        progress->width = width;
    fprintf(stderr, "\r%-*s", progress->width, line);
    fflush(stderr);
    return 0;
}

void progress_erase(progress_t *progress)
{
    if (!progress->width)
        return;
    fprintf(stderr, "\r%*s\r", progress->width + 2, ""); /* the terminal may have echoed ^C */
    fflush(stderr);
    progress->width = 0;
}
