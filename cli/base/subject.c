#include "base/subject.h"

#include <stdlib.h>

static void add_symbol(growing_lists_t *g, uint32_t id)
{
    g->lists.symbols = grow(g->lists.symbols, &g->symbol_capacity, g->size + 1, sizeof id);
    g->lists.symbols[g->size++] = id;
}

static void end_list(growing_lists_t *g)
{
    g->lists.starts =
        grow(g->lists.starts, &g->start_capacity, (size_t)g->lists.count + 2, sizeof(size_t));
    g->lists.starts[0] = 0;
    g->lists.starts[++g->lists.count] = g->size;
}

void subject_add_scenario(subject_t *subject, const uint32_t *ids, const uint32_t *copies,
                          size_t count)
{
    subject->copies = grow(subject->copies, &subject->copies_capacity,
                           subject->scenarios.size + count + 1, sizeof *copies);
    for (size_t i = 0; i < count; i++) {
        subject->copies[subject->scenarios.size] = copies ? copies[i] : 1;
        add_symbol(&subject->scenarios, ids[i]);
    }
    end_list(&subject->scenarios);
}

void subject_add_kinds(growing_lists_t *lists, mft_instance_t *instance, const mft_tileset_t *tiles)
{
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(tiles); kind++) {
        for (uint32_t side = 0; side < mft_tileset_side_count(tiles, kind); side++) {
            uint32_t id = 0;
            if (!mft_tileset_side(tiles, kind, side))
                continue;
            require(mft_instance_add_symbol(instance, mft_tileset_side(tiles, kind, side), &id));
            add_symbol(lists, id);
        }
        end_list(lists);
    }
}

void subject_free(subject_t *subject)
{
    const growing_lists_t all[] = {subject->scenarios, subject->same, subject->apart,
                                   subject->groups, subject->owned};
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        free(all[i].lists.starts);
        free(all[i].lists.symbols);
    }
    free(subject->copies);
}
