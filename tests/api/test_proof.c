/* Proofs: the library's hold, and the checker accepts none that claims too much. */
#include "api/common.h"
#include "api/faults.h"
#include "api/topics.h"
#include "api/workloads.h"

#include <ctype.h>

static proof_t *prove(const case_t *c, uint64_t *optimum)
{
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    proof_t *proof = proof_attach(options);
    mft_solution_t *solution = solve_with(c, options);
    const proof_verdict_t verdict = proof_check(c, proof->text, proof->size);
    REQUIRE_EQ(verdict.outcome, PROOF_HOLDS);
    REQUIRE_EQ(verdict.bound, mft_solution_proved_bound(solution));
    REQUIRE(mft_solution_is_optimal(solution));
    *optimum = mft_solution_lower_bound(solution);
    mft_solution_free(solution);
    mft_options_free(options);
    return proof;
}

/* Checks the text with another claim in place of its own. */
static proof_verdict_t claim(const case_t *c, const char *text, uint64_t bound)
{
    const char *rest = strchr(strstr(text, "bound "), '\n');
    char *changed = must_allocate(strlen(text) + 100, 1);
    sprintf(changed, "mft-proof 1\nsides %u\nbound %" PRIu64 "%s", c->sides, bound, rest);
    const proof_verdict_t verdict = proof_check(c, changed, strlen(changed));
    free(changed);
    return verdict;
}

static void generate_all_sets(case_t *c, uint32_t symbols, uint32_t size, uint32_t sides)
{
    case_init(c, symbols);
    c->sides = sides;
    for (uint64_t set = 0; set < mask_of(symbols); set++)
        if (mask_size(set) == size)
            case_add_scenario(c, set);
}

static void generate_for_rule(case_t *c, int rule, dice_t *dice)
{
    if (rule == 0)
        generate_random(c, dice, 7, 30, 50, 4);
    else if (rule == 1)
        generate_even(c, dice, 24, dice_between(dice, 20, 60), 6);
    else if (rule == 2 || rule == 3)
        generate_even(c, dice, 21, 100, 11);
    else if (rule == 4)
        generate_even(c, dice, 30, 80, 5);
    else
        generate_all_sets(c, 12, 2, dice_between(dice, 3, 6));
    if (rule == 3)
        case_add_kind(&c->owned, 3, 1);
    if (rule == 4)
        c->sides = 3;
}

static const char *const rules[] = {"hall", "matching", "parts", "core", "lone", "spacing"};

START_TEST(each_rule_proves_optima_and_no_more)
{
    static case_t c;
    uint32_t found = 0;
    for (uint64_t seed = 0; seed < 100 && found < 3; seed++) {
        dice_t dice = dice_for(seed);
        generate_for_rule(&c, _i, &dice);
        uint64_t bound = 0;
        proof_t *proof = prove(&c, &bound);
        found +=
            strstr(proof->text, rules[_i]) && claim(&c, proof->text, bound).outcome == PROOF_HOLDS;
        REQUIRE_EQ(claim(&c, proof->text, bound + 1).outcome, PROOF_FAILS);
        free(proof);
    }
    ck_assert_uint_eq(found, 3);
}
END_TEST

/* Changes one number after the frame, or drops one line. */
static void damage(proof_t *proof, dice_t *dice)
{
    char *body = strchr(strstr(proof->text, "bound "), '\n');
    char *start = body + dice_below(dice, (uint32_t)strlen(body));
    char number[32] = "";
    char *end = start + 1;
    if (dice_percent(dice, 15)) {
        while (*start != '\n')
            start--;
        end = start + 1 + strcspn(start + 1, "\n");
    } else {
        while (*start && !(isspace((unsigned char)start[-1]) && isdigit((unsigned char)*start)))
            start++;
        const long long value = strtoll(start, &end, 10);
        const long long values[] = {value + 1, value - 1, value * 2,         value / 2,
                                    0,         -value,    value + value / 8, value - value / 8};
        if (*start && value < INT64_MAX / 2)
            sprintf(number, "%lld", values[dice_below(dice, COUNT_OF(values))]);
    }
    memmove(start + strlen(number), end, strlen(end) + 1);
    memcpy(start, number, strlen(number)); /* NOLINT: the text goes on */
}

static void generate_small(case_t *c, dice_t *dice)
{
    const uint32_t sort = dice_below(dice, 4);
    if (sort == 0) {
        generate_even(c, dice, dice_between(dice, 8, 12), dice_between(dice, 10, 60),
                      dice_between(dice, 3, 6));
    } else if (sort == 1) {
        generate_even(c, dice, dice_between(dice, 5, 7), dice_between(dice, 5, 30),
                      dice_between(dice, 2, 3));
        generate_rules(c, dice, dice_below(dice, FEATURE_ALL + 1));
    } else {
        generate_tiny(c, dice, dice_below(dice, FEATURE_ALL + 1));
    }
}

START_TEST(no_damaged_proof_claims_too_much)
{
    static case_t c;
    static proof_t damaged;
    uint32_t refused = 0;
    for (uint64_t seed = 0; seed < rounds(300); seed++) {
        dice_t dice = dice_for(seed);
        generate_small(&c, &dice);
        const uint64_t optimum = brute_optimum(&c);
        uint64_t bound = 0;
        proof_t *proof = prove(&c, &bound);
        for (uint32_t round = 0; round < 60; round++) {
            if (round % 3 == 0)
                memcpy(damaged.text, proof->text, proof->size + 1);
            damage(&damaged, &dice);
            if (!strchr(strstr(damaged.text, "bound "), '\n'))
                break;
            REQUIRE(claim(&c, damaged.text, optimum + 1).outcome != PROOF_HOLDS);
            refused += claim(&c, damaged.text, optimum).outcome == PROOF_FAILS;
        }
        free(proof);
    }
    ck_assert_uint_gt(refused, rounds(300));
}
END_TEST

static void ease(case_t *c, dice_t *dice)
{
    const uint32_t change = dice_below(dice, 8);
    if (change == 0 && case_is_sets(c) && c->symbol_count <= 7)
        case_add_kind(&c->owned, dice_subset(dice, c->symbol_count, 3), 1);
    else if (change == 1)
        c->apart.count = c->groups.count = 0;
    else if (change == 2 && c->symbol_count <= 7)
        c->sides++;
    else if (change < 6 && c->scenario_count > 1)
        c->scenario_count -= 1 + c->scenario_count / 4;
    else if (c->scenario_count)
        c->copies[dice_below(dice, c->scenario_count)][dice_below(dice, c->symbol_count)] /= 2;
}

START_TEST(no_proof_holds_for_an_easier_problem)
{
    static case_t c;
    uint32_t easier = 0;
    for (uint64_t seed = 0; seed < rounds(400); seed++) {
        dice_t dice = dice_for(seed);
        generate_small(&c, &dice);
        uint64_t bound = 0;
        proof_t *proof = prove(&c, &bound);
        for (uint32_t round = 0; round < 4 && c.symbol_count; round++) {
            ease(&c, &dice);
            const uint64_t optimum = brute_optimum(&c);
            easier += optimum < bound;
            REQUIRE(claim(&c, proof->text, optimum + 1).outcome != PROOF_HOLDS);
        }
        free(proof);
    }
    ck_assert_uint_gt(easier, rounds(400) / 2);
}
END_TEST

START_TEST(a_tree_needs_all_its_lines)
{
    static case_t c;
    static char shorter[1 << 16];
    uint64_t bound = 0;
    proof_t *proof = NULL;
    for (uint64_t seed = 0; !proof || !strstr(proof->text, "\nsymbol "); seed++) {
        free(proof);
        REQUIRE(seed < 2000);
        dice_t dice = dice_for(seed);
        generate_random(&c, &dice, 7, 20, 40, 3);
        proof = prove(&c, &bound);
    }
    REQUIRE(proof->size < sizeof shorter);
    for (size_t size = 0; size < proof->size - 1; size++)
        REQUIRE_EQ(proof_check(&c, proof->text, size).outcome, PROOF_MALFORMED);
    /* Without the split, either of its cases would have to hold by itself. */
    const char *split = strstr(proof->text, "\nsymbol ");
    for (const char *leaf = split; (leaf = strstr(leaf + 1, "\nweights "));) {
        sprintf(shorter, "%.*s%.*s\n;\nend\n", (int)(split - proof->text), proof->text,
                (int)(strstr(leaf, "\n;") - leaf), leaf);
        REQUIRE_EQ(claim(&c, shorter, bound).outcome, PROOF_FAILS);
    }
    free(proof);
}
END_TEST

/* These are too large for brute force, so the solver's tiles are what no proof may pass. */
START_TEST(splits_on_kinds_hold_and_resist_damage)
{
    static case_t c;
    static proof_t damaged;
    uint32_t found = 0;
    for (uint64_t seed = 0; seed < 300 && found < 3; seed++) {
        dice_t dice = dice_for(seed);
        generate_even(&c, &dice, 7, 100, 3 + seed % 2);
        for (uint32_t s = 0; s < c.scenario_count; s++)
            for (uint32_t symbol = 0; symbol < c.symbol_count; symbol++)
                c.copies[s][symbol] *= 3;
        uint64_t bound = 0;
        proof_t *proof = prove(&c, &bound);
        const bool splits = strstr(proof->text, "\nkind ");
        found += splits;
        for (uint32_t round = 0; splits && round < 300; round++) {
            memcpy(damaged.text, proof->text, proof->size + 1);
            damage(&damaged, &dice);
            REQUIRE(claim(&c, damaged.text, bound + 1).outcome != PROOF_HOLDS);
        }
        free(proof);
    }
    ck_assert_uint_eq(found, 3);
}
END_TEST

#define FRAME "mft-proof 1 sides 2 bound 2 "
#define PIECE FRAME "piece \"s0\" \"s1\" \"s2\" ; "

static const struct {
    const char *text;
    proof_outcome_t outcome;
    const char *message;
} samples[] = {
    {PIECE "hall weights 2 1 0 ; 1 1 ; 1 2 ; ; end", PROOF_HOLDS, ""},
    {"\xef\xbb\xbf" PIECE "matching\r\n;\r\nend\r\n", PROOF_HOLDS, ""},
    {PIECE "parts 1 2 1 1 1 end", PROOF_HOLDS, ""},
    {PIECE "matching ; end", PROOF_HOLDS, ""},
    {PIECE "hall weights 1 1 0 ; 1 1 ; 1 2 ; ; end", PROOF_FAILS, "is worth more"},
    {PIECE "hall weights 2 1 0 ; -1 1 ; ; end", PROOF_FAILS, "negative weight"},
    {PIECE "parts 0 4 1 1 1 end", PROOF_FAILS, "weighs less"},
    {PIECE "parts 0 2 1 1 1 end", PROOF_FAILS, "more parts"},
    {PIECE "lone 1 1 1 1 1 0 1 1 1 1 1 2 1 1 end", PROOF_FAILS, "prices"},
    {PIECE "spacing 2 2 end", PROOF_FAILS, "never occurs together"},
    {FRAME "piece \"s0\" ; matching ; piece \"s1\" ; matching ; end", PROOF_FAILS, "two pieces"},
    {FRAME "piece \"s0\" \"s0\" ; matching ; end", PROOF_FAILS, "twice"},
    {FRAME "piece \"x\" ; matching ; end", PROOF_FAILS, "no symbol \"x\""},
    {FRAME "piece \"s%0\" ; matching ; end", PROOF_MALFORMED, "code"},
    {"mft-proof 1 sides 3 bound 1 piece \"s0\" ; matching ; end", PROOF_FAILS, "two sides"},
    {"mft-proof 2", PROOF_MALFORMED, "later format"},
    {PIECE "matching ; end end", PROOF_MALFORMED, "after the end"},
    {PIECE "matching 1 1 ; end", PROOF_MALFORMED, "from 2 to 2"},
    {PIECE "hall weights 1000000000000000000", PROOF_MALFORMED, "18 digits"},
    {PIECE "hall symbol 0 ; 99 weights 1 999999999999999999 0 ; ;", PROOF_MALFORMED, "64 bits"},
};

START_TEST(refusals_name_their_cause)
{
    static case_t c;
    spell_case(&c, "ab bc");
    const proof_verdict_t verdict = proof_check(&c, samples[_i].text, strlen(samples[_i].text));
    ck_assert_msg(verdict.outcome == samples[_i].outcome &&
                      strstr(verdict.message, samples[_i].message),
                  "%s", verdict.message);
}
END_TEST

START_TEST(deep_trees_and_long_words_are_refused)
{
    static case_t c;
    static char text[1 << 17];
    spell_case(&c, "ab bc");
    for (size_t size = (size_t)sprintf(text, PIECE "hall "); size < sizeof text - 20;)
        size += (size_t)sprintf(text + size, "symbol 0 ; 1 ");
    ck_assert(strstr(proof_check(&c, text, strlen(text)).message, "nested"));
    memset(text, 'x', sizeof text);
    ck_assert(strstr(proof_check(&c, text, sizeof text).message, "a word has more"));
}
END_TEST

START_TEST(billions_of_copies_are_proved_to_the_last_tile)
{
    static case_t c;
    for (uint64_t seed = 0; seed < rounds(60); seed++) {
        dice_t dice = dice_for(seed);
        generate_random(&c, &dice, 9, 100, 55, 3000000000);
        mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
        must(mft_options_set_work_limit(options, 100000000));
        proof_t *proof = proof_attach(options);
        mft_solution_t *solution = solve_with(&c, options);
        REQUIRE_EQ(mft_solution_proved_bound(solution), mft_solution_lower_bound(solution));
        REQUIRE_NO_FAULT(proof_fault(&c, solution, proof));
        mft_solution_free(solution);
        mft_options_free(options);
        free(proof);
    }
}
END_TEST

START_TEST(groups_add_up_though_an_owned_tile_spans_them)
{
    static case_t c;
    spell_case(&c, "a b c d e f g h");
    case_add_list(&c.groups, letters("abcd"));
    case_add_kind(&c.owned, letters("ae"), 1);
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    proof_t *proof = proof_attach(options);
    mft_solution_t *solution = solve_with(&c, options);
    ck_assert_uint_eq(mft_solution_proved_bound(solution), 4);
    ck_assert_ptr_nonnull(strstr(strstr(proof->text, "piece") + 1, "piece"));
    REQUIRE_NO_FAULT(proof_fault(&c, solution, proof));
    mft_solution_free(solution);
    mft_options_free(options);
    free(proof);
}
END_TEST

static int32_t fail_later(void *calls_left, const char *bytes, uint64_t size)
{
    (void)bytes, (void)size;
    return (*(int *)calls_left)-- == 0;
}

START_TEST(a_failed_write_is_an_error)
{
    static case_t c;
    spell_case(&c, "ab bc");
    mft_instance_t *instance = case_build(&c);
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    mft_solution_t *solution = NULL;
    int calls_left = _i;
    must(mft_options_set_proof(options, fail_later, &calls_left));
    ck_assert_int_eq(mft_solve(instance, options, &solution), MFT_ERROR_WRITE);
    ck_assert(!solution && calls_left == -1);
    must(mft_options_set_proof(options, NULL, NULL));
    must(mft_solve(instance, options, &solution));
    ck_assert_uint_eq(mft_solution_proved_bound(solution), 0);
    ck_assert_uint_eq(mft_solution_proved_bound(NULL), 0);
    ck_assert_int_eq(mft_options_set_proof(NULL, NULL, NULL), MFT_ERROR_NULL);
    mft_solution_free(solution);
    mft_options_free(options);
    mft_instance_free(instance);
}
END_TEST

static mft_cancel_t *flag;

static void request_cancel(void)
{
    mft_cancel_request(flag);
}

/* Disturbs only the calls that come after the solve's own. */
START_TEST(proving_survives_faults_and_limits)
{
    workload_t *plain = workload_new(_i);
    workload_t *workload = workload_new_with_proof(_i);
    REQUIRE_EQ(hash_solution(workload->reference), hash_solution(plain->reference));
    const uint64_t points = workload_sweep_size(workload) / 8 + 2;
    const uint64_t allocations = workload->allocation_count - plain->allocation_count;
    const uint64_t glpk_calls = workload->glpk_call_count - plain->glpk_call_count;
    mft_stop_t stop;
    for (uint64_t i = 0; i < allocations; i += allocations / points + 1) {
        faults_fail(CALL_ALLOCATE, plain->allocation_count + i, false);
        const mft_error_t error = workload_solve(workload, &stop, NULL);
        REQUIRE(error == MFT_ERROR_MEMORY || error == MFT_OK);
    }
    must(mft_cancel_new(&flag));
    must(mft_options_set_cancel(workload->options, flag));
    faults_hook_glpk(request_cancel);
    for (uint64_t i = 0; i < glpk_calls; i += 2 * glpk_calls / points + 1) {
        faults_fail(CALL_GLPK, plain->glpk_call_count + i, false);
        REQUIRE_EQ(workload_solve(workload, &stop, NULL), MFT_OK);
        mft_cancel_reset(flag);
    }
    for (uint64_t limit = 1; limit < 4000000; limit *= 8) {
        must(mft_options_set_work_limit(workload->options, limit));
        must(
            mft_options_set_memory_limit(workload->options, limit % 3 == 1 ? limit : MFT_NO_LIMIT));
        REQUIRE_EQ(workload_solve(workload, &stop, NULL), MFT_OK);
    }
    mft_cancel_free(flag);
    workload_free(plain);
    workload_free(workload);
}
END_TEST

void add_proof_tests(TCase *topic)
{
    tcase_add_loop_test(topic, each_rule_proves_optima_and_no_more, 0, COUNT_OF(rules));
    tcase_add_test(topic, no_damaged_proof_claims_too_much);
    tcase_add_test(topic, no_proof_holds_for_an_easier_problem);
    tcase_add_test(topic, splits_on_kinds_hold_and_resist_damage);
    tcase_add_test(topic, a_tree_needs_all_its_lines);
    tcase_add_loop_test(topic, refusals_name_their_cause, 0, COUNT_OF(samples));
    tcase_add_test(topic, deep_trees_and_long_words_are_refused);
    tcase_add_test(topic, billions_of_copies_are_proved_to_the_last_tile);
    tcase_add_test(topic, groups_add_up_though_an_owned_tile_spans_them);
    tcase_add_loop_test(topic, a_failed_write_is_an_error, 0, 3);
    tcase_add_loop_test(topic, proving_survives_faults_and_limits, 0, WORKLOAD_COUNT_WITH_BUDGETS);
}
