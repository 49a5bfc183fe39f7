#include "fill/given.h"

#include "base/sort.h"

#include <string.h>

/* Its symbols that matter, once each and in order, and then its blanks. Returns how many that
 * makes, or 0 without a blank. */
static uint32_t normal_form(task_t *task, const problem_t *problem, uint32_t kind, uint32_t *sides)
{
    const uint32_t size = list_size(&problem->owned.lists, kind);
    memcpy(sides, list_items(&problem->owned.lists, kind), size * sizeof *sides);
    mft_sort_numbers(task, sides, size);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < size; i++)
        if (sides[i] == NONE || ((problem->peak[sides[i]] || has_apart(problem)) &&
                                 (!kept || sides[i] != sides[kept - 1])))
            sides[kept++] = sides[i];
    mft_work(task, 60 + 8ULL * size);
    return kept && sides[kept - 1] == NONE ? kept : 0;
}

/* A tile for each side that is needed is as many as can be of use. */
static uint64_t useful_copies(const problem_t *problem, uint64_t copies)
{
    return MIN(copies, problem->peak_sum);
}

static void add_all_but(task_t *task, tiles_t *to, const tiles_t *from, const bool *is_left_out)
{
    for (uint32_t kind = 0; kind < from->lists.count; kind++, mft_work(task, 20))
        if (!is_left_out[kind])
            mft_batches_add(task, to, list_items(&from->lists, kind), list_size(&from->lists, kind),
                            from->copies[kind]);
}

uint32_t *mft_allow_fill(task_t *task, problem_t *problem, const mft_instance_t *instance)
{
    uint32_t *bases = mft_allocate_none(task, instance->fillable_count);
    if (!instance->fillable_count)
        return bases;
    tiles_t owned = mft_batches_new(task);
    const mark_t mark = mft_mark(task);
    catalog_t forms = mft_catalog_new(task);
    uint64_t *copies = ALLOCATE(task, uint64_t, instance->fillable_count);
    bool *is_fillable = ALLOCATE(task, bool, problem->owned.lists.count);
    for (uint32_t i = 0; i < instance->fillable_count; i++) {
        uint32_t sides[MFT_MAX_SIDES];
        const uint32_t kind = instance->fillable[i];
        const uint32_t size = normal_form(task, problem, kind, sides);
        if (!size || !useful_copies(problem, problem->owned.copies[kind]))
            continue;
        mft_catalog_add(task, &forms, sides, size);
        bases[i] = mft_catalog_find(&forms, sides, size);
        copies[bases[i]] += useful_copies(problem, problem->owned.copies[kind]);
        is_fillable[kind] = true;
    }
    add_all_but(task, &owned, &problem->owned, is_fillable);
    for (uint32_t i = 0; i < instance->fillable_count; i++)
        bases[i] += bases[i] == NONE ? 0 : owned.lists.count;
    for (uint32_t form = 0; form < forms.lists.count; form++, mft_work(task, 20))
        mft_batches_add(task, &owned, list_items(&forms.lists, form), list_size(&forms.lists, form),
                        copies[form]);
    problem->owned = owned;
    problem->fillable_count = forms.lists.count;
    mft_problem_sum_up(problem);
    mft_release(task, mark);
    return bases;
}

static void add_with(task_t *task, tiles_t *filled, const lists_t *given, uint32_t kind,
                     const uint32_t *added, uint32_t added_count, uint64_t copies)
{
    uint32_t sides[MFT_MAX_SIDES];
    uint32_t next = 0;
    for (uint32_t side = 0; side < list_size(given, kind); side++) {
        sides[side] = list_items(given, kind)[side];
        if (sides[side] == NONE && next < added_count)
            sides[side] = added[next++];
    }
    if (next < added_count)
        mft_unwind(task, MFT_ERROR_INTERNAL);
    mft_batches_add(task, filled, sides, list_size(given, kind), copies);
}

uint32_t *mft_paint_as_given(task_t *task, const mft_instance_t *instance, const problem_t *problem,
                             const uint32_t *bases, const tiles_t *tiles, tiles_t *filled)
{
    const lists_t *kinds = &tiles->lists;
    uint32_t *origins = ALLOCATE(task, uint32_t, (uint64_t)kinds->count + instance->fillable_count);
    const mark_t mark = mft_mark(task);
    uint64_t *left =
        memcpy(ALLOCATE(task, uint64_t, kinds->count), tiles->copies, kinds->count * sizeof *left);
    uint32_t *first =
        mft_allocate_none(task, problem->owned.lists.count); /* by base: a kind with copies left */
    uint32_t *next = ALLOCATE(task, uint32_t, kinds->count);
    for (uint32_t kind = kinds->count; kind-- > 0;)
        if (base_of(kinds, kind) != NONE) {
            next[kind] = first[base_of(kinds, kind)];
            first[base_of(kinds, kind)] = kind;
        }
    for (uint32_t i = 0; i < instance->fillable_count; i++) {
        const uint32_t given = instance->fillable[i];
        for (uint64_t rest = instance->owned.copies[given], copies = 0; rest; rest -= copies) {
            const uint32_t kind = !bases || bases[i] == NONE ? NONE : first[bases[i]];
            copies = kind == NONE ? rest : MIN(rest, left[kind]);
            origins[filled->lists.count] = i;
            add_with(task, filled, &instance->owned.lists, given,
                     kind == NONE ? NULL : list_items(kinds, kind),
                     kind == NONE ? 0 : painted_by(kinds, kind), copies);
            if (kind != NONE && !(left[kind] -= copies))
                first[bases[i]] = next[kind];
        }
    }
    mft_release(task, mark);
    return origins;
}

mft_instance_t mft_instance_as_filled(task_t *task, const mft_instance_t *instance,
                                      const tiles_t *filled)
{
    mft_instance_t result = *instance;
    bool *is_fillable = ALLOCATE(task, bool, instance->owned.lists.count);
    for (uint32_t i = 0; i < instance->fillable_count; i++)
        is_fillable[instance->fillable[i]] = true;
    result.owned = mft_batches_new(task);
    add_all_but(task, &result.owned, &instance->owned, is_fillable);
    mft_batches_append(task, &result.owned, filled);
    result.fillable_count = 0;
    return result;
}
