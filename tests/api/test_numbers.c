/* Large counts, where floating point could pass off a wrong answer as optimal. */
#include "api/common.h"
#include "api/topics.h"

static const uint32_t counts[] = {10001,     100003,     1000002,    10000019,
                                  100000004, 1000000007, 2147483649, MFT_MAX_COPIES};

/* Each letter of the text stands for `count` copies. */
static void spell_scaled(case_t *c, const char *text, uint32_t count)
{
    describe("\"%s\" times %" PRIu32, text, count);
    spell_case(c, text);
    for (uint32_t scenario = 0; scenario < c->scenario_count; scenario++)
        for (uint32_t symbol = 0; symbol < c->symbol_count; symbol++)
            c->copies[scenario][symbol] *= count;
}

START_TEST(large_counts_have_their_known_answers)
{
    uint64_t n = counts[_i];
    case_t c;
    spell_scaled(&c, "abc", counts[_i]);
    require_optimum_by_all(&c, 3 * n);
    spell_scaled(&c, "a b c d e", counts[_i]);
    require_optimum_by_all(&c, (5 * n + 1) / 2);
    c.sides = 3;
    require_optimum_by_all(&c, (5 * n + 2) / 3);

    /* Of T tiles, at most T - 2n may be of any one of the six kinds, so 6 (T - 2n) >= T. */
    spell_scaled(&c, "ab ac ad bc bd cd", counts[_i]);
    require_optimum_by_all(&c, (12 * n + 4) / 5);
}
END_TEST

START_TEST(large_counts_with_rules_have_their_known_answers)
{
    uint64_t n = counts[_i];
    case_t c;
    spell_scaled(&c, "ab c", counts[_i] / 2);
    case_add_list(&c.same, letters("ab"));
    require_optimum_by_all(&c, n / 2 * 2);
    spell_scaled(&c, "a b c", counts[_i]);
    case_add_list(&c.apart, letters("ab"));
    require_optimum_by_all(&c, 2 * n);
    spell_scaled(&c, "a b c d e f", counts[_i]);
    case_add_list(&c.groups, letters("abc"));
    require_optimum_by_all(&c, (3 * n + 1) / 2 * 2);
    spell_scaled(&c, "a b c", counts[_i]);
    case_add_kind(&c.owned, letters("abc"), n - 1);
    require_optimum_by_all(&c, 2);
    case_add_kind(&c.owned, letters("abc"), MFT_MAX_TILES - n);
    require_optimum_by_all(&c, 0);
}
END_TEST

START_TEST(no_bound_on_large_counts_exceeds_a_known_tileset)
{
    for (uint32_t seed = 0; seed < rounds(8); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        generate_random(&c, &dice, 6, 25, 40, counts[_i]);
        require_consistent_bounds(&c);
    }
}
END_TEST

void add_numbers_tests(TCase *topic)
{
    tcase_add_loop_test(topic, large_counts_have_their_known_answers, 0, COUNT_OF(counts));
    tcase_add_loop_test(topic, large_counts_with_rules_have_their_known_answers, 0,
                        COUNT_OF(counts));
    tcase_add_loop_test(topic, no_bound_on_large_counts_exceeds_a_known_tileset, 0,
                        COUNT_OF(counts));
}
