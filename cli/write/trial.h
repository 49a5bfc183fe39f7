/* Given tiles, tried on a range of scenarios: what check and layout write about. */
#ifndef CLI_TRIAL_H
#define CLI_TRIAL_H

#include "base/filling.h"
#include "base/scenarios.h"
#include "write/style.h"

typedef struct {
    const scenarios_t *scenarios;
    const aliases_t *aliases;
    const mft_tileset_t *tiles;
    const mft_tileset_t *owned;                /* NULL if there are none */
    const filling_t *filling;                  /* its entries are the last owned kinds */
    const char *fault;                         /* in that, or NULL */
    const strings_t *tile_names, *owned_names; /* by kind; only for layouts */
    uint32_t first, count;
    const proof_verdict_t *proof; /* NULL without --proof */
} trial_t;

static inline uint32_t first_filled(const trial_t *trial)
{
    return mft_tileset_kind_count(trial->owned) - filling_count(trial->filling);
}

const char *trial_symbol(const trial_t *trial, uint32_t id);

/* The fields that identify a scenario, which come first in each line or object. */
void write_scenario_label(FILE *out, style_t style, const trial_t *trial, uint32_t scenario);

#endif
