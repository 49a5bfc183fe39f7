/* Instances and tilesets as containers, and the names of constants. */
#include "api/common.h"
#include "api/topics.h"

START_TEST(ids_follow_the_first_mention_in_any_call)
{
    mft_instance_t *instance;
    mft_tileset_t *owned;
    must(mft_instance_new(&instance));
    must(mft_tileset_new(&owned));
    must(mft_tileset_add_kind(owned, (const char *[]){"A", NULL, "a"}, 3, 1));
    const char *const names[] = {"b", "a", "", "\xff\x01", "c", "d", "e", "A"};
    must(mft_instance_add_scenario(instance, names, (uint32_t[]){0, 1}, 2));
    must(mft_instance_add_same(instance, names + 2, 2));
    must(mft_instance_add_apart(instance, names + 4, 2));
    must(mft_instance_add_group(instance, names + 6, 1));
    must(mft_instance_add_owned(instance, owned));
    for (uint32_t i = 0; i < COUNT_OF(names); i++) {
        uint32_t id;
        REQUIRE_TEXT(mft_instance_symbol(instance, i), names[i]);
        must(mft_instance_add_symbol(instance, names[i], &id));
        REQUIRE_EQ(id, i);
    }
    REQUIRE_EQ(mft_instance_symbol_count(instance), COUNT_OF(names));
    REQUIRE(!mft_instance_symbol(instance, COUNT_OF(names)));
    REQUIRE_EQ(mft_instance_representative(instance, COUNT_OF(names)), MFT_NO_SYMBOL);
    mft_tileset_free(owned);
    mft_instance_free(instance);
}
END_TEST

/* A returned pointer is valid when the call that changes its handle begins. */
START_TEST(a_handle_takes_its_own_strings_as_arguments)
{
    mft_instance_t *instance;
    mft_tileset_t *tileset;
    must(mft_instance_new(&instance));
    must(mft_tileset_new(&tileset));
    must(mft_instance_add_symbol(instance, "first", NULL));
    must(mft_tileset_add_kind(tileset, (const char *[]){"x", "first"}, 2, 1));
    for (uint32_t i = 1; i <= 500; i++) {
        char name[100];
        snprintf(name, sizeof name, "%080" PRIu32, i);
        const char *symbols[] = {name, mft_instance_symbol(instance, 0)};
        must(mft_instance_add_scenario(instance, symbols, NULL, 2));
        REQUIRE_EQ(mft_instance_symbol_count(instance), i + 1);
        symbols[1] = mft_tileset_side(tileset, 0, 1);
        must(mft_tileset_add_kind(tileset, symbols, 2, 1));
        REQUIRE_TEXT(mft_tileset_side(tileset, i, 1), "first");
    }
    mft_tileset_free(tileset);
    mft_instance_free(instance);
}
END_TEST

START_TEST(a_tileset_keeps_its_kinds_as_given)
{
    mft_tileset_t *tileset;
    char name[] = "b";
    must(mft_tileset_new(&tileset));
    must(mft_tileset_add_kind(tileset, (const char *[]){name, NULL, "a"}, 3, 5000000000));
    must(mft_tileset_add_kind(tileset, (const char *[]){"a"}, 1, 2));
    name[0] = 'x';
    REQUIRE_EQ(mft_tileset_kind_count(tileset), 2);
    REQUIRE_EQ(mft_tileset_tile_count(tileset), 5000000002);
    REQUIRE_EQ(mft_tileset_copies(tileset, 0), 5000000000);
    REQUIRE_EQ(mft_tileset_side_count(tileset, 0), 3);
    REQUIRE_EQ(mft_tileset_side_count(tileset, 1), 1);
    REQUIRE_TEXT(mft_tileset_side(tileset, 0, 0), "b");
    REQUIRE_TEXT(mft_tileset_side(tileset, 0, 2), "a");
    REQUIRE(!mft_tileset_side(tileset, 0, 1));
    REQUIRE(!mft_tileset_side(tileset, 0, 3) && !mft_tileset_side(tileset, 2, 0));
    REQUIRE(!mft_tileset_copies(tileset, 2) && !mft_tileset_side_count(tileset, 2));
    mft_tileset_free(tileset);
}
END_TEST

static void add_in_bulk(mft_instance_t *instance, const case_t *c)
{
    uint64_t starts[CASE_MAX_SCENARIOS + 1] = {1}; /* They need not begin at 0. */
    uint32_t ids[200] = {MFT_NO_SYMBOL};
    uint32_t copies[200] = {0};
    for (uint32_t scenario = 0; scenario < c->scenario_count; scenario++) {
        uint64_t end = starts[scenario];
        for (uint32_t symbol = c->symbol_count; symbol--; end++) {
            ids[end] = symbol;
            copies[end] = c->copies[scenario][symbol];
        }
        starts[scenario + 1] = end;
    }
    must(mft_instance_add_scenarios(instance, starts, ids, copies, c->scenario_count));
}

START_TEST(scenarios_may_come_in_bulk_and_after_the_rules)
{
    for (uint32_t seed = 0; seed < rounds(200); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        generate_tiny(&c, &dice, seed % (FEATURE_ALL + 1));
        case_t rules = c;
        rules.scenario_count = 0;
        mft_instance_t *instance = case_build(&rules);
        REQUIRE_NO_FAULT(judge_algorithm_fault(&rules, instance, MFT_ALGORITHM_AUTO, 0));
        add_in_bulk(instance, &c);
        REQUIRE_EQ(mft_instance_scenario_count(instance), c.scenario_count);
        REQUIRE_NO_FAULT(
            judge_algorithm_fault(&c, instance, MFT_ALGORITHM_AUTO, brute_optimum(&c)));
        mft_instance_free(instance);
    }
}
END_TEST

static void require_names(const char *(*name_of)(int32_t), int32_t first, const char *wanted)
{
    char names[200] = "";
    for (int32_t value = first; name_of(value); value++)
        snprintf(names + strlen(names), sizeof names - strlen(names), "%s ", name_of(value));
    REQUIRE_TEXT(names, wanted);
    REQUIRE(!name_of(first - 1) && !name_of(INT32_MIN) && !name_of(INT32_MAX));
}

START_TEST(constants_have_their_names)
{
    require_names(mft_algorithm_name, 0, "auto approx dp scenario-ilp multiset-ilp ");
    require_names(mft_decision_name, 0, "none yes no undecided ");
    require_names(mft_stop_name, 1,
                  "optimal decided finished time-limit work-limit memory-limit cancelled ");
    require_names(mft_reason_name, 1,
                  "scenario sides apart matching smallest-part packing-lp hall-lp exhaustive "
                  "groups core spacing lone-lp fit fewest afresh ");
    char version[40];
    snprintf(version, sizeof version, "%d.%d.%d", MFT_VERSION_MAJOR, MFT_VERSION_MINOR,
             MFT_VERSION_PATCH);
    REQUIRE_TEXT(mft_version(), version);
}
END_TEST

START_TEST(each_error_has_a_message_of_its_own)
{
    REQUIRE(*mft_error_message(INT32_MIN) && *mft_error_message(INT32_MAX));
    for (mft_error_t error = MFT_OK; error <= MFT_ERROR_NEEDS_NO_FILL; error++)
        for (mft_error_t other = -1; other < error; other++)
            REQUIRE(!same_text(mft_error_message(error), mft_error_message(other)));
}
END_TEST

void add_handles_tests(TCase *topic)
{
    tcase_add_test(topic, ids_follow_the_first_mention_in_any_call);
    tcase_add_test(topic, a_handle_takes_its_own_strings_as_arguments);
    tcase_add_test(topic, a_tileset_keeps_its_kinds_as_given);
    tcase_add_test(topic, scenarios_may_come_in_bulk_and_after_the_rules);
    tcase_add_test(topic, constants_have_their_names);
    tcase_add_test(topic, each_error_has_a_message_of_its_own);
}
