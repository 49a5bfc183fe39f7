/* Pages that give, for each word, the numbers of its tiles in spelling order. */
#ifndef CLI_CRIB_H
#define CLI_CRIB_H

#include "print/canvas.h"
#include "print/faces.h"
#include "write/trial.h"

/* Starts as {0}. */
typedef struct {
    struct crib_cell *cells;
    size_t count, capacity;
    uint32_t page_count;
    box_t area;
    xy_t pen;
    bool is_cut; /* there were more words than pages for them */
} crib_t;

/* Places the words that the trial's tiles form, within an area of each page. */
void crib_plan(crib_t *crib, const trial_t *trial, box_t area);
void crib_draw_page(const crib_t *crib, canvas_t *canvas, const faces_t *faces, uint32_t page);
void crib_free(crib_t *crib);

#endif
