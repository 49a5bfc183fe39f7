/* What the files of the public interface share. */
#ifndef MFT_API_HANDLES_H
#define MFT_API_HANDLES_H

#include "base/bits.h"
#include "base/run.h"
#include "model/board.h"

/* Every handle that owns blocks starts with the task that holds them. */
struct mft_tileset {
    task_t memory;
    tiles_t tiles; /* each side is the number of its name, or NONE if blank */
    size_t *name_starts;
    uint32_t name_count;
    char *text;
};

struct mft_options {
    settings_t settings;
    mft_algorithm_t algorithm;
    bool wants_fewest_sides;
    mft_tileset_t *warm_start;
    mft_write_fn proof;
    void *proof_user;
};

struct mft_solution {
    mft_tileset_t tileset;
    mft_tileset_t filled; /* it shares the names, and the task, of the other */
    uint32_t *origins;    /* beside its kinds */
    uint64_t painted;
    uint64_t painted_bound;
    bound_t bound;
    uint64_t proved_bound;
    mft_stop_t stop;
    mft_decision_t decision;
    uint64_t one_sided_count;
    uint64_t work;
    bool is_optimal;
    uint64_t formed_weight;
    uint64_t total_weight;
    uint64_t upper_bound;
    uint32_t scenario_count;
    word_t *formed; /* NULL if all are */
    char explanation[256];
    record_t methods[MOST_METHODS];
    uint32_t method_count;
};

struct mft_cancel {
    atomic_int requested;
};

/* Makes a zeroed handle that starts with a task, and lets `fill` complete it. On an error nothing
 * is left of it. */
mft_error_t mft_handle_new(size_t size, job_fn *fill, void *argument, void **handle);
void mft_handle_free(void *handle);

/* Starts with no tiles and a copy of these names. Unwinds in the tileset's task. */
void mft_tileset_init(mft_tileset_t *tileset, const char *text, const size_t *starts,
                      uint32_t count);

mft_error_t mft_tileset_copy(const mft_tileset_t *tileset, mft_tileset_t **copy);

/* The tiles over the instance's representatives, side for side. Unknown symbols become blank. */
tiles_t mft_tileset_resolve(task_t *task, const mft_tileset_t *tileset,
                            const mft_instance_t *instance);

mft_options_t mft_default_options(void);

#endif
