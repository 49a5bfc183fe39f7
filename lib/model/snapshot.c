/* Saves and restores layouts, between repairs. */
#include "model/layouts.h"

#include <string.h>

snapshot_t mft_snapshot_new(task_t *task)
{
    return (snapshot_t){.bytes = ALLOCATE(task, char, 0)};
}

static void copy_arrays(layouts_t *l, snapshot_t *snapshot, bool saves)
{
    const size_t symbols = l->cell_count / l->bundle_count;
    const size_t places = (size_t)l->side_count * l->bundle_count;
    const struct {
        void *start;
        size_t size;
    } arrays[] = {{l->sides, l->side_count * sizeof *l->sides},
                  {l->first_side, symbols * sizeof *l->first_side},
                  {l->degree, symbols * sizeof *l->degree},
                  {l->shown, places * sizeof *l->shown},
                  {l->claims, places * sizeof *l->claims},
                  {l->shortages, l->shortage_count * sizeof *l->shortages},
                  {l->lacking, l->cell_count * sizeof *l->lacking},
                  {l->lacking_cells, l->lacking_count * sizeof *l->lacking_cells},
                  {l->stale, l->cell_count * sizeof *l->stale},
                  {l->is_stale, l->cell_count * sizeof *l->is_stale}};
    size_t at = 0;
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; at += arrays[i++].size) {
        RESERVE(l->task, snapshot->bytes, at + arrays[i].size);
        if (saves)
            memcpy(snapshot->bytes + at, arrays[i].start, arrays[i].size);
        else
            memcpy(arrays[i].start, snapshot->bytes + at, arrays[i].size);
    }
    mft_work(l->task, 100 + at / 32);
}

void mft_layouts_save(layouts_t *layouts, snapshot_t *snapshot)
{
    snapshot->counts = *layouts;
    copy_arrays(layouts, snapshot, true);
}

void mft_layouts_restore(layouts_t *layouts, snapshot_t *snapshot)
{
    layouts->shortage_count = snapshot->counts.shortage_count;
    layouts->lacking_count = snapshot->counts.lacking_count;
    layouts->stale_first = snapshot->counts.stale_first;
    layouts->stale_count = snapshot->counts.stale_count;
    copy_arrays(layouts, snapshot, false);
}
