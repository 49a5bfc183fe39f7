/* Which tile shows which side, scenario by scenario. */
#ifndef CLI_PLACEMENTS_H
#define CLI_PLACEMENTS_H

#include "write/trial.h"

typedef struct {
    const char *symbol; /* that the scenario needs */
    const char *shown;  /* on the side, and the same as the symbol */
    uint64_t copies;
    const mft_tileset_t *tiles;
    uint32_t kind, side;
    bool is_owned;
} placement_t;

typedef struct {
    const placement_t *placement; /* of which the letter takes one copy */
    bool follows_gap;
} letter_t;

typedef struct {
    uint32_t scenario;
    const placement_t *placements;
    size_t count;
    const letter_t *letters; /* of a word, in spelling order */
    size_t letter_count;
} laid_t;

/* Returns whether to go on. */
typedef bool visit_t(void *visitor, const laid_t *laid);

/* Visits the trial's scenarios for which the report has no shortage. */
void visit_layouts(const trial_t *trial, const mft_report_t *report, visit_t *visit, void *visitor);

/* What a kind is called in layouts and on sheets, such as 3, or o3 if it is owned. */
typedef struct {
    char text[16];
} tile_number_t;
tile_number_t tile_number(uint32_t kind, bool is_owned);

#endif
