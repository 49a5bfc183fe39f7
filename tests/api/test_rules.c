/* More sides, symbols that are the same, apart or grouped, and owned tiles. */
#include "api/common.h"
#include "api/topics.h"

static const struct {
    uint32_t first, last, width;
    bool six_is_nine;
    uint64_t optimum;
} cubes[] = {{1, 31, 2, true, 2},  {1, 31, 2, false, 3}, {0, 32, 2, true, 2}, {0, 33, 2, true, 3},
             {1, 365, 1, true, 4}, {1, 776, 3, true, 4}, {1, 777, 3, true, 5}};

START_TEST(numbers_on_cubes_have_their_known_answers)
{
    case_t c;
    generate_numbers(&c, cubes[_i].first, cubes[_i].last, cubes[_i].width);
    if (cubes[_i].six_is_nine)
        case_add_list(&c.same, mask_of(6) | mask_of(9));
    require_optimum(&c, MFT_ALGORITHM_AUTO, cubes[_i].optimum);
}
END_TEST

START_TEST(every_number_of_sides_is_filled)
{
    case_t c;
    case_init(&c, CASE_MAX_SYMBOLS);
    for (uint32_t symbol = 0; symbol < c.symbol_count; symbol++)
        case_add_scenario(&c, 0)[symbol] = 3;
    for (c.sides = 1; c.sides <= MFT_MAX_SIDES; c.sides++) {
        describe("%" PRIu32 " sides", c.sides);
        require_optimum(&c, MFT_ALGORITHM_AUTO, (3 * c.symbol_count + c.sides - 1) / c.sides);
    }
}
END_TEST

START_TEST(owned_tiles_may_leave_nothing_to_add)
{
    case_t c;
    spell_case(&c, "ab cd ef");
    case_add_list(&c.apart, letters("ace")); /* Owned tiles are exempt. */
    case_add_kind(&c.owned, letters("ace"), 1);
    require_optimum_by_all(&c, 2);
    case_add_kind(&c.owned, letters("bdf"), 1);
    require_optimum_by_all(&c, 0);
}
END_TEST

/* With every symbol alone in a scenario, two-sided tiles are a matching among the allowed pairs. */
START_TEST(apart_and_groups_cost_tiles)
{
    case_t c;
    spell_case(&c, "a b c d e f");
    case_add_list(&c.apart, letters("abcde"));
    require_optimum_by_all(&c, 5);
    c.apart.count = 0;
    case_add_list(&c.groups, letters("abc"));
    require_optimum_by_all(&c, 4);
    case_add_list(&c.groups, letters("cde"));
    require_optimum_by_all(&c, 4);
    c.sides = 6;
    require_optimum_by_all(&c, 4);
}
END_TEST

START_TEST(lists_of_the_same_symbols_merge)
{
    case_t c;
    spell_case(&c, "a b c d e f g");
    case_add_list(&c.same, letters("fg"));
    case_add_list(&c.same, letters("bd"));
    case_add_list(&c.same, letters("dg"));
    mft_instance_t *instance = case_build(&c);
    const uint32_t representatives[] = {0, 1, 2, 1, 4, 1, 1};
    for (uint32_t id = 0; id < c.symbol_count; id++)
        REQUIRE_EQ(mft_instance_representative(instance, id), representatives[id]);
    mft_instance_free(instance);
    require_optimum_by_all(&c, 2);
}
END_TEST

typedef struct {
    mft_error_t (*add)(mft_instance_t *, const char *const *, uint32_t);
    const char *symbols[2];
} rule_t;

/* The last rule of each row contradicts those before it. */
static const rule_t conflicts[][3] = {
    {{0}, {mft_instance_add_same, {"six", "nine"}}, {mft_instance_add_apart, {"six", "nine"}}},
    {{0}, {mft_instance_add_apart, {"six", "nine"}}, {mft_instance_add_same, {"six", "nine"}}},
    {{0}, {mft_instance_add_same, {"six", "nine"}}, {mft_instance_add_group, {"six", "new"}}},
    {{0}, {mft_instance_add_group, {"six", "ten"}}, {mft_instance_add_same, {"six", "nine"}}},
    {{mft_instance_add_same, {"six", "ten"}},
     {mft_instance_add_same, {"ten", "nine"}},
     {mft_instance_add_apart, {"six", "nine"}}},
    {{mft_instance_add_apart, {"six", "nine"}},
     {mft_instance_add_same, {"six", "ten"}},
     {mft_instance_add_same, {"ten", "nine"}}},
};

START_TEST(a_contradiction_is_refused_and_names_the_symbols)
{
    mft_instance_t *instance;
    must(mft_instance_new(&instance));
    must(mft_instance_add_scenario(instance, (const char *[]){"six", "nine"}, NULL, 2));
    const rule_t *last = &conflicts[_i][2];
    for (const rule_t *rule = conflicts[_i]; rule < last; rule++)
        if (rule->add)
            must(rule->add(instance, rule->symbols, 2));
    uint32_t symbol_count = mft_instance_symbol_count(instance);
    uint32_t representative = mft_instance_representative(instance, 1);

    REQUIRE_EQ(last->add(instance, last->symbols, 2), MFT_ERROR_CONFLICT);
    const char *message = mft_instance_error_message(instance);
    describe("%s", message);
    REQUIRE(strstr(message, "six") && strstr(message, "nine"));
    REQUIRE_EQ(mft_instance_symbol_count(instance), symbol_count);
    REQUIRE_EQ(mft_instance_representative(instance, 1), representative);
    must(mft_instance_set_sides(instance, 3));
    REQUIRE_TEXT(mft_instance_error_message(instance), "");
    mft_instance_free(instance);
}
END_TEST

void add_rules_tests(TCase *topic)
{
    tcase_add_loop_test(topic, numbers_on_cubes_have_their_known_answers, 0, COUNT_OF(cubes));
    tcase_add_test(topic, every_number_of_sides_is_filled);
    tcase_add_test(topic, owned_tiles_may_leave_nothing_to_add);
    tcase_add_test(topic, apart_and_groups_cost_tiles);
    tcase_add_test(topic, lists_of_the_same_symbols_merge);
    tcase_add_loop_test(topic, a_contradiction_is_refused_and_names_the_symbols, 0,
                        COUNT_OF(conflicts));
}
