/* A solution says why its bound holds. */
#include "api/common.h"
#include "api/topics.h"

static bool mentions(const mft_solution_t *solution, uint64_t number)
{
    const char *text = mft_solution_explanation(solution);
    while (*(text += strcspn(text, "0123456789"))) {
        char *end;
        if (strtoull(text, &end, 10) == number)
            return true;
        text = end;
    }
    return false;
}

static void require_reason(const case_t *c, mft_algorithm_t algorithm, uint64_t bound,
                           mft_reason_t reason)
{
    mft_solution_t *solution = solve_by(c, algorithm);
    describe("%s", mft_solution_explanation(solution));
    REQUIRE_EQ(mft_solution_lower_bound(solution), bound);
    REQUIRE_EQ(mft_solution_reason(solution), reason);
    REQUIRE(mentions(solution, bound));
    mft_solution_free(solution);
}

START_TEST(the_plainest_sufficient_reason_is_given)
{
    case_t c;
    spell_case(&c, "abc d");
    require_reason(&c, MFT_ALGORITHM_AUTO, 3, MFT_REASON_SCENARIO);
    spell_case(&c, "a b c d e f");
    require_reason(&c, MFT_ALGORITHM_AUTO, 3, MFT_REASON_SIDES);
    case_add_list(&c.groups, letters("abc"));
    require_reason(&c, MFT_ALGORITHM_AUTO, 4, MFT_REASON_GROUPS);
    spell_case(&c, "a b c d");
    case_add_list(&c.apart, letters("abc"));
    require_reason(&c, MFT_ALGORITHM_AUTO, 3, MFT_REASON_APART);
    spell_case(&c, "abc ade bdf cef af be cd");
    require_reason(&c, MFT_ALGORITHM_APPROX, 4, MFT_REASON_MATCHING);
    generate_numbers(&c, 1, 31, 2);
    require_reason(&c, MFT_ALGORITHM_AUTO, 3, MFT_REASON_LONE_LP);
    spell_case(&c, "aabb aacc aadd aaee bbcc bbdd bbee ccdd ccee ddee");
    require_reason(&c, MFT_ALGORITHM_MULTISET_ILP, 6, MFT_REASON_HALL_LP);
    spell_case(&c, "ab ac ad ae af bc bd be bf cd ce cf de df ef");
    case_add_list(&c.apart, letters("ab"));
    require_reason(&c, MFT_ALGORITHM_AUTO, 4, MFT_REASON_CORE);
    c.sides = 3;
    require_reason(&c, MFT_ALGORITHM_AUTO, 3, MFT_REASON_SPACING);
}
END_TEST

static uint64_t sides_needed(const case_t *c)
{
    uint64_t sides = 0;
    for (uint32_t symbol = 0; symbol < c->symbol_count; symbol++) {
        uint64_t members = case_closure(c, mask_of(symbol));
        if (mask_first(members) == symbol)
            sides += case_demand(c, members);
    }
    return sides;
}

static void check_reason(const case_t *c, const mft_solution_t *solution)
{
    uint64_t bound = mft_solution_lower_bound(solution);
    uint64_t sides = sides_needed(c);
    mft_reason_t reason = mft_solution_reason(solution);
    REQUIRE(bound <= 1 || mentions(solution, bound));
    REQUIRE_EQ(mft_solution_one_sided_count(solution), sides);
    if (reason == MFT_REASON_SCENARIO && !c->owned.kind_count)
        REQUIRE(bound <= case_demand(c, mask_of(c->symbol_count) - 1));
    if (reason == MFT_REASON_SIDES && !case_has_rules(c)) {
        REQUIRE_EQ(bound, (sides + c->sides - 1) / c->sides);
        REQUIRE(bound <= 1 || mentions(solution, sides));
    }
    if (reason == MFT_REASON_APART || reason == MFT_REASON_GROUPS)
        REQUIRE(c->apart.count || c->groups.count);
    if (reason >= MFT_REASON_MATCHING && reason <= MFT_REASON_PACKING_LP)
        REQUIRE_EQ(c->sides, 2);
}

START_TEST(the_reason_is_true_of_the_case)
{
    for (uint32_t seed = 0; seed < rounds(1500); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        generate_tiny(&c, &dice, seed % (seed % 3 ? FEATURE_ALL + 1 : FEATURE_APART));
        mft_solution_t *solution = solve_by(&c, MFT_ALGORITHM_AUTO);
        describe("seed %" PRIu32 ": %s", seed, mft_solution_explanation(solution));
        check_reason(&c, solution);
        mft_solution_free(solution);
    }
}
END_TEST

void add_reasons_tests(TCase *topic)
{
    tcase_add_test(topic, the_plainest_sufficient_reason_is_given);
    tcase_add_test(topic, the_reason_is_true_of_the_case);
}
