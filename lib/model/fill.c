#include "model/fill.h"

#include <string.h>

stock_t mft_stock_of(const problem_t *problem)
{
    stock_t stock = {0};
    for (uint32_t base = first_fillable(problem); base < problem->owned.lists.count; base++) {
        const uint64_t copies = problem->owned.copies[base];
        const uint32_t room = room_of(problem, base);
        assert(room);
        stock.tiles += copies;
        stock.blanks += copies > (MFT_MAX_TILES - stock.blanks) / room
                            ? MFT_MAX_TILES - stock.blanks
                            : copies * room;
        stock.widest = MAX(stock.widest, width_of(problem, base));
    }
    return stock;
}

problem_t mft_without_fillable(const problem_t *problem)
{
    problem_t rest = *problem;
    rest.owned.lists.count = first_fillable(problem);
    rest.owned.total -= mft_stock_of(problem).tiles;
    rest.fillable_count = 0;
    return rest;
}

uint64_t mft_new_count(const tiles_t *tiles)
{
    uint64_t count = 0;
    for (uint32_t kind = 0; kind < tiles->lists.count; kind++)
        count += base_of(&tiles->lists, kind) == NONE ? tiles->copies[kind] : 0;
    return count;
}

uint64_t mft_painted_count(const tiles_t *tiles)
{
    uint64_t count = 0;
    for (uint32_t kind = 0; kind < tiles->lists.count; kind++) {
        uint64_t sides = 0;
        if (__builtin_mul_overflow(tiles->copies[kind], painted_by(&tiles->lists, kind), &sides) ||
            __builtin_add_overflow(count, sides, &count))
            return UINT64_MAX;
    }
    return count;
}

uint64_t mft_cost_of(const problem_t *problem, const tiles_t *tiles)
{
    return problem->counts_sides     ? mft_painted_count(tiles)
           : problem->fillable_count ? mft_new_count(tiles)
                                     : tiles->total;
}

uint32_t mft_spell_kind(const problem_t *problem, const lists_t *kinds, uint32_t kind,
                        uint32_t sides[MFT_MAX_SIDES])
{
    const uint32_t base = base_of(kinds, kind);
    const uint32_t fixed = fixed_sides(problem, base);
    const uint32_t end = fixed + painted_by(kinds, kind);
    const uint32_t width = width_of(problem, base);
    assert(end <= width);
    for (uint32_t side = 0; side < width; side++)
        sides[side] = side < fixed ? list_items(&problem->owned.lists, base)[side]
                      : side < end ? list_items(kinds, kind)[side - fixed]
                                   : NONE;
    return width;
}

void mft_add_painted(task_t *task, const problem_t *problem, tiles_t *tiles, uint32_t base,
                     const uint32_t *sides, uint32_t count, uint64_t copies)
{
    uint32_t items[MOST_ITEMS];
    uint32_t size = 0;
    for (uint32_t side = 0; side < count; side++)
        if (sides[side] < problem->symbol_count)
            items[size++] = sides[side];
    if (base != NONE)
        items[size++] = tag_of(base);
    mft_batches_add(task, tiles, items, size, copies);
    mft_work(task, 20);
}

bool mft_add_unpainted(task_t *task, const problem_t *problem, tiles_t *tiles)
{
    const uint32_t first = first_fillable(problem);
    const uint32_t count = tiles->lists.count;
    for (uint32_t i = 0; i < problem->fillable_count; i++)
        mft_add_painted(task, problem, tiles, first + i, NULL, 0, 0);
    uint64_t *left = tiles->copies + count;
    memcpy(left, problem->owned.copies + first, problem->fillable_count * sizeof *left);
    bool suffice = true;
    tiles->total = 0;
    for (uint32_t kind = 0; kind < tiles->lists.count; kind++) {
        const uint32_t base = kind < count ? base_of(&tiles->lists, kind) : NONE;
        if (base != NONE) {
            suffice &= tiles->copies[kind] <= left[base - first];
            left[base - first] -= tiles->copies[kind] =
                MIN(tiles->copies[kind], left[base - first]);
        }
        tiles->total += tiles->copies[kind];
    }
    return suffice;
}
