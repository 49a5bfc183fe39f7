/* Follows a hard solve, which stops on Ctrl-C or when the callback has seen enough.
 *
 *     cc progress.c $(pkg-config --cflags --libs libmft) */
#include <inttypes.h>
#include <mft.h>
#include <signal.h>
#include <stdio.h>

enum { SYMBOLS = 200, SCENARIOS = 500 };

static mft_cancel_t *cancel;

static void on_interrupt(int number)
{
    (void)number;
    mft_cancel_request(cancel); /* NOLINT: it is safe in a signal handler */
}

static int32_t on_progress(void *user, double seconds, uint64_t tile_count, uint64_t lower_bound)
{
    uint64_t *shown = user;
    if (tile_count < *shown)
        printf("%.2f s: %" PRIu64 " tiles, at least %" PRIu64 "\n", seconds, tile_count,
               lower_bound);
    *shown = tile_count;
    return seconds > 1; /* anything but 0 cancels */
}

/* Each scenario gets a random half of the symbols. */
static mft_error_t add_scenarios(mft_instance_t *instance)
{
    static uint32_t ids[SCENARIOS * SYMBOLS];
    uint64_t starts[SCENARIOS + 1] = {0}, size = 0, state = 1;
    for (uint32_t id = 0; id < SYMBOLS; id++) {
        char name[16];
        snprintf(name, sizeof name, "s%" PRIu32, id);
        const mft_error_t error = mft_instance_add_symbol(instance, name, NULL);
        if (error)
            return error;
    }
    for (uint32_t scenario = 0; scenario < SCENARIOS; scenario++) {
        for (uint32_t id = 0; id < SYMBOLS; id++) {
            state = state * 6364136223846793005U + 1;
            if (state >> 63)
                ids[size++] = id;
        }
        starts[scenario + 1] = size;
    }
    return mft_instance_add_scenarios(instance, starts, ids, NULL, SCENARIOS);
}

int main(void)
{
    mft_instance_t *instance = NULL;
    mft_options_t *options = NULL;
    mft_solution_t *solution = NULL;
    uint64_t shown = UINT64_MAX;

    mft_error_t error = mft_instance_new(&instance);
    if (!error)
        error = add_scenarios(instance);
    if (!error)
        error = mft_cancel_new(&cancel);
    if (!error)
        error = mft_options_new(&options);
    if (!error)
        error = mft_options_set_cancel(options, cancel);
    if (!error)
        error = mft_options_set_progress(options, on_progress, &shown);
    if (!error) {
        signal(SIGINT, on_interrupt);
        error = mft_solve(instance, options, &solution);
        signal(SIGINT, SIG_DFL);
    }

    if (error)
        fprintf(stderr, "%s\n", mft_error_message(error));
    else
        printf("%s with %" PRIu64 " tiles\n", mft_stop_name(mft_solution_stop(solution)),
               mft_solution_tile_count(solution));
    mft_solution_free(solution);
    mft_options_free(options);
    mft_cancel_free(cancel);
    mft_instance_free(instance);
    return error ? 1 : 0;
}
