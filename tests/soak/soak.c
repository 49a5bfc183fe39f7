/* Compares every algorithm with brute force on seeded cases: soak COUNT [FIRST_SEED] */
#include "support/brute.h"
#include "support/fill.h"
#include "support/generate.h"
#include "support/judge.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

/* Makes a case, and gives the last algorithm to try. Most have some combination of features. The
 * rest are the paper's problem, half of them at a size where the ILPs would take all the time. */
static mft_algorithm_t generate(case_t *c, dice_t *dice)
{
    uint32_t sort = dice_below(dice, 8);
    if (sort == 0) {
        generate_sets(c, dice, 10, 30);
        return MFT_ALGORITHM_DP;
    }
    generate_tiny(c, dice, sort == 1 ? 0 : dice_between(dice, 1, FEATURE_ALL));
    return MFT_ALGORITHM_MULTISET_ILP;
}

static bool solves(uint64_t seed, const case_t *c, const mft_instance_t *instance,
                   mft_algorithm_t algorithm, uint64_t optimum)
{
    const char *fault = judge_algorithm_fault(c, instance, algorithm, optimum);
    if (fault) {
        printf("seed %" PRIu64 ", %s, optimum %" PRIu64 ": %s\n", seed,
               mft_algorithm_name(algorithm), optimum, fault);
        case_print(c, stdout);
        fflush(stdout);
    }
    return !fault;
}

static bool solves_on_a_budget(uint64_t seed, dice_t *dice)
{
    case_t c;
    generate_tiny(&c, dice, dice_below(dice, FEATURE_ALL + 1));
    if (dice_percent(dice, 50))
        generate_weights(&c, dice);
    const uint64_t budget = dice_below(dice, 5);
    const uint64_t most = brute_most_weight(&c, budget);
    mft_instance_t *instance = case_build(&c);
    const char *fault = judge_budget_fault(&c, instance, budget, most);
    mft_instance_free(instance);
    if (fault) {
        printf("seed %" PRIu64 ", budget %" PRIu64 ", most weight %" PRIu64 ": %s\n", seed, budget,
               most, fault);
        case_print(&c, stdout);
        fflush(stdout);
    }
    return !fault;
}

static bool fills(uint64_t seed)
{
    case_t c;
    const char *fault = judge_random_filling(&c, &(dice_t){seed});
    if (fault) {
        printf("seed %" PRIu64 ", filling: %s\n", seed, fault);
        case_print(&c, stdout);
        fflush(stdout);
    }
    return !fault;
}

static bool passes(uint64_t seed)
{
    dice_t dice = {seed};
    case_t c;
    mft_algorithm_t last = generate(&c, &dice);
    uint64_t optimum = brute_optimum(&c);

    bool passed = true;
    mft_instance_t *instance = case_build(&c);
    for (mft_algorithm_t algorithm = 0; algorithm <= last; algorithm++)
        passed &= solves(seed, &c, instance, algorithm, optimum);
    mft_instance_free(instance);

    case_t disguised;
    generate_disguise(&disguised, &dice, &c);
    instance = case_build(&disguised);
    passed &= solves(seed, &disguised, instance, MFT_ALGORITHM_AUTO, optimum);
    mft_instance_free(instance);
    passed &= fills(seed);
    return solves_on_a_budget(seed, &dice) && passed;
}

static bool read_number(const char *text, uint64_t *number)
{
    char *end;
    errno = 0;
    *number = strtoull(text, &end, 10);
    return isdigit((unsigned char)*text) && !*end && !errno;
}

int main(int argc, char **argv)
{
    uint64_t count;
    uint64_t first_seed = 0;
    if (argc < 2 || argc > 3 || !read_number(argv[1], &count) ||
        (argc == 3 && !read_number(argv[2], &first_seed))) {
        fputs("usage: soak COUNT [FIRST_SEED]\n", stderr);
        return 2;
    }
    uint64_t failed = 0;
    for (uint64_t i = 0; i < count; i++)
        failed += !passes(first_seed + i);
    printf("%" PRIu64 " passed, %" PRIu64 " failed\n", count - failed, failed);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
