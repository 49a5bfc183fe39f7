/* Parts for multisets. A tree on k symbols has k - 1 tiles, so no scenario may need k copies or
 * more of its symbols. A symbol that a scenario lacks spares it one tile, and each second copy
 * costs one. */
#ifndef MFT_PARTS_MULTIPART_H
#define MFT_PARTS_MULTIPART_H

#include "parts/finder.h"

typedef struct {
    cover_t cover;   /* of the supports */
    uint32_t stride; /* rows, padded */
    int8_t *spared;  /* by symbol and row: 1 less the copies, but no less than -MAX_PART_SIZE */
} multicover_t;

multicover_t mft_multicover_of(task_t *task, const scenarios_t *reduced, uint32_t column_count);

/* Like mft_find_parts from no given columns. It visits every minimal set that spares a tile in each
 * row, and perhaps some larger ones. */
bool mft_find_multiparts(task_t *task, const multicover_t *multi, const double *weights,
                         query_t *query);

#endif
