/* Everything that the files and flags say, loaded. */
#ifndef CLI_PROBLEM_H
#define CLI_PROBLEM_H

#include "arguments/arguments.h"
#include "read/scenarios/input.h"

typedef struct {
    scenarios_t scenarios;
    mft_instance_t *instance; /* belongs to the scenarios */
    mft_tileset_t *owned;     /* those of --have, and then those of the filling */
    mft_tileset_t *fillable;  /* NULL without --fill */
    filling_t filling;        /* of a stored result, or once there is an answer of that */
    buffer_t fault;           /* why that of a stored result will not do, if it will not */
    mft_tileset_t *tiles;     /* to check, to lay out or to start from; may be NULL */
    uint64_t new_count;       /* of those, without the filled ones of a warm start */
    strings_t owned_names, fillable_names, tile_names; /* by kind */
    aliases_t aliases;
    subject_t subject; /* empty unless a proof is checked or the scenarios are written */
    const char *file;  /* of the scenarios, for messages */
    shown_t shown;     /* empty unless mft read is to show the cells */
    bool is_loaded, has_used_sheet, has_used_tile_sheet, has_used_tile_flags;
} problem_t;

/* The problem must be freed even after a failure. */
bool problem_load(problem_t *problem, const arguments_t *arguments);
void problem_free(problem_t *problem);

/* Of these tiles, on all scenarios. */
trial_t trial_of(const problem_t *problem, const mft_tileset_t *tiles);

#endif
