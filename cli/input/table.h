/* The table formats: wide, with a column for each symbol, and long, with a row for each. */
#ifndef CLI_TABLE_H
#define CLI_TABLE_H

#include "input/shape.h"
#include "text/rows.h"

bool read_wide_table(scenarios_t *scenarios, const source_t *source, const shape_t *shape);
bool read_long_table(scenarios_t *scenarios, const source_t *source, const shape_t *shape);

rows_t open_past_title(const source_t *source, const shape_t *shape);

/* For a list, or words with weights. Skips a title above the header too. */
void skip_header(rows_t *rows, dialect_t dialect);

/* Whether to skip a row or column by its label. Says so once. */
bool skips_as_totals(const shape_t *shape, span_t label, place_t place, bool *noted);

#endif
