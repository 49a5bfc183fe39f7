/* Moves columns between a fixed number of parts until each covers every row. A row that a part
 * keeps missing grows heavier for that part, which leads the search out of local optima. */
#ifndef MFT_SEARCH_PARTS_MOVES_H
#define MFT_SEARCH_PARTS_MOVES_H

#include "parts/cover.h"

typedef struct part_search part_search_t;

/* Starts from `part_count` parts that are covers; `part_of` gives each column's, or NONE. Weights
 * rise by 1 from `first_weight`, so a high one makes the search calmer. */
part_search_t *mft_part_search_new(task_t *task, const cover_t *cover, const uint32_t *part_of,
                                   uint32_t part_count, uint32_t capacity, int32_t first_weight);

/* Adds a part made of the columns that are in none. */
void mft_part_search_add_part(part_search_t *search);

/* Moves for about `effort` work; true once every part is a cover. */
bool mft_part_search_run(part_search_t *search, uint64_t effort);

const uint32_t *mft_part_search_parts(const part_search_t *search);

#endif
