/* The searches on instances large enough for their windows, samples and pools to matter. */
#include "internal/internal.h"
#include "search/parts/parts.h"
#include "search/tiles/state.h"

static void part_search(task_t *task, void *argument)
{
    board_t *board = argument;
    mft_search_parts(task, board, &board->problem->scenarios, UINT64_MAX);
}

START_TEST(narrow_windows_reach_a_planted_packing)
{
    mft_instance_t *instance = plant_tight_parts(&(dice_t){1}, 1000, 3, 7);
    ck_assert_uint_eq(run_alone_on(instance, part_search, 0).tiles, 2000);
}
END_TEST

static void greedy_parts(task_t *task, void *argument)
{
    board_t *board = argument;
    const types_t types = mft_types_of(task, board->problem);
    const cover_t cover = cover_over(task, &types);
    ck_assert_uint_gt(cover.column_count, 24ULL * cover.row_count); /* so that it narrows */
    mft_pack_greedily(task, board, &types, &cover);
}

/* Each symbol has one match among hundreds of types, which a sample would miss. */
START_TEST(greedy_narrowing_finds_planted_pairs)
{
    mft_instance_t *instance = plant_tight_parts(&(dice_t){1}, 3000, 2, 40);
    ck_assert_uint_eq(run_alone_on(instance, greedy_parts, 0).tiles, 3000);
}
END_TEST

static void overfill_the_pool(task_t *task, void *argument)
{
    board_t *board = argument;
    tile_search_t *search = mft_tile_search_new(task, board, &board->problem->scenarios);
    const lists_t *rows = &search->rows.sets.lists;
    mft_tile_search_deal(search, 30);
    ck_assert_uint_eq(search->row_limit, search->rows.capacity);
    for (uint32_t forgotten = 0; forgotten < 3;) {
        const uint32_t before = rows->count;
        if (mft_tile_search_run(search, 1))
            mft_tile_search_resize(search, search->cost - 1);
        if (rows->count > search->rows.capacity)
            ck_abort_msg("%u rows", rows->count);
        forgotten += rows->count < before;
    }
    mft_bound_or_unwind(task, board, (bound_t){16, MFT_REASON_EXHAUSTIVE, 0});
}

/* Unused symbols make each row so wide that the pool can hold few. The bound marks the job's end.
 */
START_TEST(a_full_pool_of_rows_makes_room)
{
    static case_t c;
    generate_even(&c, &(dice_t){1}, 60, 256, 15);
    c.sides = 3;
    mft_instance_t *instance = case_build(&c);
    for (uint32_t symbol = 0; symbol < 600000; symbol++) {
        char name[16];
        snprintf(name, sizeof name, "%u", symbol);
        must(mft_instance_add_symbol(instance, name, NULL));
    }
    ck_assert_uint_eq(run_alone_on(instance, overfill_the_pool, 0).bound, 16);
}
END_TEST

void add_search_tests(TCase *topic)
{
    tcase_add_test(topic, narrow_windows_reach_a_planted_packing);
    tcase_add_test(topic, greedy_narrowing_finds_planted_pairs);
    tcase_add_test(topic, a_full_pool_of_rows_makes_room);
}
