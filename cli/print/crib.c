#include "print/crib.h"

#include <stdlib.h>
#include <utf8proc.h>

#include "base/unicode.h"
#include "print/label.h"
#include "write/placements.h"

enum { MAX_CRIB_PAGES = 20 };

/* A letter stands above its tile's number. */
static const double cell_width = 6.5, row_height = 12, letter_height = 6.5, number_size = 3;

/* In cells, between the words of a phrase. */
static const double word_gap = 0.7;

struct crib_cell {
    xy_t at;
    uint32_t page, kind;
    const char *symbol;
    bool is_owned;
};

static void begin_row(crib_t *crib, double indent)
{
    crib->pen = (xy_t){crib->area.x + indent, crib->pen.y + row_height};
    if (!crib->page_count || crib->pen.y + row_height > crib->area.y + crib->area.height) {
        crib->page_count++;
        crib->pen.y = crib->area.y;
    }
}

static size_t word_length(const laid_t *laid, size_t first)
{
    size_t end = first + 1;
    while (end < laid->letter_count && !laid->letters[end].follows_gap)
        end++;
    return end - first;
}

static bool runs_leftwards(const char *letter)
{
    int direction = utf8proc_get_property(next_character(&letter))->bidi_class;
    return direction == UTF8PROC_BIDI_CLASS_R || direction == UTF8PROC_BIDI_CLASS_AL;
}

static bool place_word(void *context, const laid_t *laid)
{
    crib_t *crib = context;
    double right = crib->area.x + crib->area.width;
    size_t before = crib->count;
    begin_row(crib, 0);
    for (size_t i = 0; i < laid->letter_count && crib->page_count <= MAX_CRIB_PAGES; i++) {
        letter_t letter = laid->letters[i];
        crib->pen.x += letter.follows_gap ? word_gap * cell_width : 0;
        double needed = (letter.follows_gap ? (double)word_length(laid, i) : 1) * cell_width;
        if (crib->pen.x + needed > right)
            begin_row(crib, cell_width);
        crib->cells = grow(crib->cells, &crib->capacity, crib->count + 1, sizeof *crib->cells);
        crib->cells[crib->count++] =
            (struct crib_cell){crib->pen, crib->page_count - 1, letter.placement->kind,
                               letter.placement->symbol, letter.placement->is_owned};
        crib->pen.x += cell_width;
    }
    if (laid->letter_count && runs_leftwards(laid->letters->placement->symbol))
        for (size_t i = before; i < crib->count; i++)
            crib->cells[i].at.x = crib->area.x + right - cell_width - crib->cells[i].at.x;
    if (crib->page_count > MAX_CRIB_PAGES) {
        crib->is_cut = true;
        crib->count = before;
        crib->page_count = before ? crib->cells[before - 1].page + 1 : 0;
    }
    return !crib->is_cut;
}

void crib_plan(crib_t *crib, const trial_t *trial, box_t area)
{
    *crib = (crib_t){.area = area};
    mft_report_t *report = NULL;
    require(mft_verify(trial->scenarios->symbols.instance, trial->tiles, &report));
    if (!mft_report_clash_count(report))
        visit_layouts(trial, report, place_word, crib);
    mft_report_free(report);
}

void crib_draw_page(const crib_t *crib, canvas_t *canvas, const faces_t *faces, uint32_t page)
{
    for (size_t i = 0; i < crib->count; i++) {
        struct crib_cell cell = crib->cells[i];
        if (cell.page != page)
            continue;
        text_line_t letter = {span_of(face_of(faces, cell.symbol)),
                              {cell.at.x + cell_width / 2, cell.at.y + 0.75 * letter_height},
                              false};
        canvas->draw_text(canvas,
                          (text_t){&letter, 1, 0.75 * letter_height, cell_width, false, false});
    }
    for (size_t i = 0; i < crib->count; i++) {
        struct crib_cell cell = crib->cells[i];
        xy_t at = {cell.at.x + cell_width / 2, cell.at.y + letter_height + number_size};
        if (cell.page == page)
            draw_caption(canvas, tile_number(cell.kind, cell.is_owned).text, at, number_size,
                         0.9 * cell_width, false);
    }
}

void crib_free(crib_t *crib)
{
    free(crib->cells);
}
