/* stop [SECONDS [MOMENTS]]
 *
 * How long mft_solve takes to return after a time limit or a cancel. Each comes at MOMENTS points
 * over the first SECONDS of a solve, with one thread and two in turn. Prints a Markdown table. */
#include <inttypes.h>
#include <math.h>
#include <mft.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

typedef struct {
    mft_algorithm_t algorithm;
    uint32_t symbols;
    uint32_t scenarios;
    uint32_t size; /* distinct symbols in a scenario */
    uint32_t most_copies;
    uint32_t sides;
    bool has_rules;
    bool is_warm;
    uint32_t budget; /* 0 for none */
    uint32_t staff;  /* so many symbols have a tile to fill */
} shape_t;

static const shape_t shapes[] = {
    {MFT_ALGORITHM_APPROX, 1000000, 1000000, 3, 1, 2, false, false, 0, 0},
    {MFT_ALGORITHM_APPROX, 2000, 5000, 400, 1, 2, false, false, 0, 0},
    {MFT_ALGORITHM_DP, 30, 3000, 15, 1, 2, false, false, 0, 0},
    {MFT_ALGORITHM_SCENARIO_ILP, 20000, 8, 13000, 1, 2, false, false, 0, 0},
    {MFT_ALGORITHM_MULTISET_ILP, 40, 1000, 25, 500, 2, false, false, 0, 0},
    {MFT_ALGORITHM_MULTISET_ILP, 1000, 2000, 30, 3, 2, true, false, 0, 0},
    {MFT_ALGORITHM_AUTO, 200, 1000, 80, 1, 2, false, false, 0, 0},
    {MFT_ALGORITHM_AUTO, 5000, 24, 3500, 1, 2, false, false, 0, 0},
    {MFT_ALGORITHM_AUTO, 40, 1000, 25, 500, 2, false, false, 0, 0},
    {MFT_ALGORITHM_AUTO, 60, 600, 15, 2, 3, true, false, 0, 0},
    {MFT_ALGORITHM_AUTO, 30, 1000000, 8, 2, 6, false, false, 0, 0},
    {MFT_ALGORITHM_AUTO, 1000000, 1000000, 3, 1, 2, false, false, 0, 0},
    {MFT_ALGORITHM_AUTO, 1000000, 1000000, 3, 3, 3, true, false, 0, 0},
    {MFT_ALGORITHM_AUTO, 1000000, 1000000, 3, 1, 2, false, true, 0, 0},
    {MFT_ALGORITHM_AUTO, 10000, 10000000, 3, 1, 2, false, false, 0, 0},
    {MFT_ALGORITHM_AUTO, 10000, 10000000, 3, 1, 2, false, false, 2000, 0},
    {MFT_ALGORITHM_AUTO, 60, 600, 15, 2, 3, true, false, 0, 20},
    {MFT_ALGORITHM_AUTO, 1000000, 1000000, 3, 1, 2, false, false, 0, 100000},
};

static void must(mft_error_t error)
{
    if (error != MFT_OK) {
        fprintf(stderr, "stop: %s\n", mft_error_message(error));
        exit(EXIT_FAILURE);
    }
}

static void *allocate(size_t count, size_t size)
{
    void *block = calloc(count ? count : 1, size);
    must(block ? MFT_OK : MFT_ERROR_MEMORY);
    return block;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static uint32_t random_below(uint64_t *state, uint32_t limit)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(((*state >> 32) * limit) >> 32);
}

static void add_scenarios(mft_instance_t *instance, const shape_t *shape)
{
    size_t entry_count = (size_t)shape->scenarios * shape->size;
    uint64_t *starts = allocate(shape->scenarios + (size_t)1, sizeof *starts);
    uint32_t *ids = allocate(entry_count, sizeof *ids);
    uint32_t *copies = allocate(entry_count, sizeof *copies);
    uint32_t *last_in = allocate(shape->symbols, sizeof *last_in);
    uint64_t state = 1;
    size_t entry = 0;
    for (uint32_t scenario = 1; scenario <= shape->scenarios; scenario++) {
        starts[scenario] = entry + shape->size;
        while (entry < starts[scenario]) {
            uint32_t id = random_below(&state, shape->symbols);
            if (last_in[id] == scenario)
                continue;
            last_in[id] = scenario;
            ids[entry] = id;
            copies[entry++] = 1 + random_below(&state, shape->most_copies);
        }
    }
    must(mft_instance_add_scenarios(instance, starts, ids, copies, shape->scenarios));
    free(last_in);
    free(copies);
    free(ids);
    free(starts);
}

static void add_rules(mft_instance_t *instance)
{
    const char *const names[] = {"0", "1", "2", "3", "4", "5", "6", "7", "8", "9"};
    mft_tileset_t *owned;
    must(mft_tileset_new(&owned));
    must(mft_tileset_add_kind(owned, names + 3, 4, 1));
    must(mft_instance_add_owned(instance, owned));
    must(mft_instance_add_same(instance, names, 2));
    must(mft_instance_add_apart(instance, names + 1, 4));
    must(mft_instance_add_group(instance, names + 5, 5));
    mft_tileset_free(owned);
}

static void add_staff(mft_instance_t *instance, uint32_t count)
{
    mft_tileset_t *staff;
    must(mft_tileset_new(&staff));
    for (uint32_t id = 0; id < count; id++)
        must(mft_tileset_add_kind(staff, (const char *[]){mft_instance_symbol(instance, id), NULL},
                                  2, 1));
    must(mft_instance_add_fillable(instance, staff));
    mft_tileset_free(staff);
}

static mft_instance_t *build(const shape_t *shape)
{
    mft_instance_t *instance;
    must(mft_instance_new(&instance));
    must(mft_instance_set_sides(instance, shape->sides));
    for (uint32_t id = 0; id < shape->symbols; id++) {
        char name[16];
        snprintf(name, sizeof name, "%" PRIu32, id);
        must(mft_instance_add_symbol(instance, name, NULL));
    }
    add_scenarios(instance, shape);
    if (shape->has_rules)
        add_rules(instance);
    add_staff(instance, shape->staff);
    return instance;
}

typedef struct {
    mft_cancel_t *flag;
    double delay;
    double requested_at;
} canceller_t;

static void *cancel_later(void *argument)
{
    canceller_t *canceller = argument;
    double whole = floor(canceller->delay);
    nanosleep(&(struct timespec){(time_t)whole, (long)((canceller->delay - whole) * 1e9)}, NULL);
    canceller->requested_at = now();
    mft_cancel_request(canceller->flag);
    return NULL;
}

/* The seconds from the stop to the return, which are negative if the solve ended first. */
static double time_stop(const mft_instance_t *instance, uint64_t budget, mft_options_t *options,
                        double moment, bool by_cancel, bool verify)
{
    canceller_t canceller = {.delay = moment};
    pthread_t thread;
    must(mft_cancel_new(&canceller.flag));
    must(mft_options_set_cancel(options, canceller.flag));
    must(mft_options_set_time_limit(options, by_cancel ? INFINITY : moment));
    if (by_cancel && pthread_create(&thread, NULL, cancel_later, &canceller))
        must(MFT_ERROR_THREAD);
    mft_solution_t *solution;
    double start = now();
    must(budget ? mft_solve_budget(instance, options, budget, &solution)
                : mft_solve(instance, options, &solution));
    double end = now();
    if (by_cancel)
        pthread_join(thread, NULL);
    if (verify && !budget && !mft_tileset_kind_count(mft_solution_filled(solution))) {
        mft_report_t *report;
        must(mft_verify(instance, mft_solution_tileset(solution), &report));
        must(mft_report_is_feasible(report) ? MFT_OK : MFT_ERROR_INFEASIBLE);
        mft_report_free(report);
    }
    mft_solution_free(solution);
    mft_cancel_free(canceller.flag);
    return end - (by_cancel ? canceller.requested_at : start + moment);
}

static void print_latencies(const mft_instance_t *instance, uint64_t budget, mft_options_t *options,
                            double span, uint32_t moments, bool by_cancel)
{
    double worst = 0;
    double worst_moment = 0;
    for (uint32_t i = 0; i < moments; i++) {
        /* Denser at the start, where the phases are short. The two sorts of stop interleave. */
        double share = (i + (by_cancel ? 0.5 : 0)) / moments;
        double moment = fmax(span * share * share, 1e-6); /* a limit of 0 waits for a warm start */
        must(mft_options_set_threads(options, 1 + i % 2));
        double latency = time_stop(instance, budget, options, moment, by_cancel, i == moments / 2);
        if (latency > worst) {
            worst = latency;
            worst_moment = moment;
        }
    }
    printf(" %.1f | %.0f |", 1e3 * worst, 1e3 * worst_moment);
}

static void start_warm(const mft_instance_t *instance, mft_options_t *options)
{
    mft_solution_t *solution;
    must(mft_solve(instance, NULL, &solution));
    must(mft_options_set_warm_start(options, mft_solution_tileset(solution)));
    mft_solution_free(solution);
}

static void print_row(const shape_t *shape, double seconds, uint32_t moments)
{
    mft_instance_t *instance = build(shape);
    mft_options_t *options;
    must(mft_options_new(&options));
    must(mft_options_set_algorithm(options, shape->algorithm));
    if (shape->is_warm)
        start_warm(instance, options);
    double span =
        seconds + fmin(0, time_stop(instance, shape->budget, options, seconds, false, false));
    printf("| %s | %" PRIu32 " | %" PRIu32 " of %" PRIu32 " | %" PRIu32 " | %" PRIu32 "%s | %.0f |",
           mft_algorithm_name(shape->algorithm), shape->symbols, shape->scenarios, shape->size,
           shape->most_copies, shape->sides,
           shape->staff       ? ", tiles to fill"
           : shape->has_rules ? ", rules"
           : shape->budget    ? ", budget"
           : shape->is_warm   ? ", warm start"
                              : "",
           1e3 * span);
    print_latencies(instance, shape->budget, options, span, moments, false);
    print_latencies(instance, shape->budget, options, span, moments, true);
    putchar('\n');
    fflush(stdout);
    mft_options_free(options);
    mft_instance_free(instance);
}

int main(int argc, char **argv)
{
    double seconds = argc > 1 ? strtod(argv[1], NULL) : 0.6;
    long moments = argc > 2 ? strtol(argv[2], NULL, 10) : 5;
    if (argc > 3 || !(seconds > 0 && seconds < 1e6) || moments < 1 || moments > 1000000) {
        fputs("usage: stop [SECONDS [MOMENTS]]\n", stderr);
        return 2;
    }
    puts("| algorithm | symbols | scenarios | most copies | sides | span ms "
         "| worst ms after time limit | at ms | worst ms after cancel | at ms |\n"
         "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++)
        print_row(&shapes[i], seconds, (uint32_t)moments);
    return EXIT_SUCCESS;
}
