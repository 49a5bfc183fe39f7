#include "print/sheets.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "print/crib.h"
#include "print/label.h"
#include "print/pattern.h"
#include "write/output.h"

enum { MAX_PAGES = 2000 };

/* Lengths are in mm. Printers leave about half of the margin unprinted. Oblong cards may come up to
 * that, so that nine playing cards fit a page. */
static const double margin = 12, card_margin = 6.3, default_edge = 40;

static const struct {
    double width, height;
} papers[] = {[PAPER_A4] = {210, 297}, [PAPER_LETTER] = {215.9, 279.4}};

typedef struct {
    double width, height;
    double top; /* of the pieces */
    pattern_t pattern;
    uint32_t columns, rows; /* of pieces on a page; 0 if none fits */
    uint32_t faces;         /* pages for each sheet of paper */
    uint32_t page_count;    /* of tiles */
} plan_t;

/* The next tile to draw. */
typedef struct {
    piece_t piece;
    uint64_t copy;
} cursor_t;

static uint32_t how_many_fit(double size, double gap, double room)
{
    return size <= room ? (uint32_t)((room + gap) / (size + gap)) : 0;
}

static plan_t plan_pieces(paper_t paper, uint32_t sides, xy_t size, bool turns_cubes)
{
    plan_t plan = {
        .width = papers[paper].width, .height = papers[paper].height, .faces = sides == 2 ? 2 : 1};
    plan.top = size.x == size.y ? margin : card_margin;
    plan.pattern = make_pattern(sides, size, plan.width - 2 * plan.top, turns_cubes);
    plan.columns = how_many_fit(plan.pattern.width, plan.pattern.gap, plan.width - 2 * plan.top);
    plan.rows = how_many_fit(plan.pattern.height, plan.pattern.gap, plan.height - 2 * plan.top);
    return plan;
}

static uint32_t pieces_on_page(plan_t plan)
{
    return plan.columns * plan.rows;
}

static plan_t plan_with_edge(paper_t paper, uint32_t sides, double edge)
{
    plan_t lying = plan_pieces(paper, sides, (xy_t){edge, edge}, false),
           upright = plan_pieces(paper, sides, (xy_t){edge, edge}, true);
    return pieces_on_page(upright) > pieces_on_page(lying) ? upright : lying;
}

/* In steps of 0.1 mm. */
static double largest_edge(paper_t paper, uint32_t sides)
{
    int tenths = (int)(10 * papers[paper].width);
    while (!pieces_on_page(plan_with_edge(paper, sides, tenths / 10.0)))
        tenths--;
    return tenths / 10.0;
}

/* The default size shrinks until a tile with many sides fits a page. */
static plan_t make_plan(const sheets_t *sheets, uint32_t sides)
{
    if (sheets->tile_size.x != sheets->tile_size.y)
        return plan_pieces(sheets->paper, sides, sheets->tile_size, false);
    if (sheets->tile_size.x > 0)
        return plan_with_edge(sheets->paper, sides, sheets->tile_size.x);
    plan_t plan = plan_with_edge(sheets->paper, sides, default_edge);
    while (!plan.rows)
        plan = plan_with_edge(sheets->paper, sides, plan.pattern.edge - 1);
    return plan;
}

/* Page numbers have equal widths, so that the names sort. */
static void name_page(buffer_t *name, const char *path, uint32_t page, uint32_t page_count)
{
    const char *mark = strstr(path, "%d");
    buffer_clear(name);
    buffer_append(name, mark ? span_between(path, mark) : span_of(path));
    if (!mark)
        return;
    char number[16];
    int width = snprintf(number, sizeof number, "%u", page_count);
    for (width -= snprintf(number, sizeof number, "%u", page + 1); width > 0; width--)
        buffer_append_byte(name, '0');
    buffer_append(name, span_of(number));
    buffer_append(name, span_of(mark + 2));
}

static bool check_size(const sheets_t *sheets, uint32_t sides)
{
    xy_t size = sheets->tile_size;
    if (sides > MFT_MAX_SIDES)
        return fail("a tile with %u sides cannot be printed; the limit is %u", sides,
                    MFT_MAX_SIDES);
    if (size.x != size.y && sides > 2)
        return fail("an oblong --tile-size is for cards, but these tiles have %u sides", sides);
    plan_t plan = make_plan(sheets, sides);
    if (pieces_on_page(plan))
        return true;
    if (size.x != size.y)
        return fail(
            "a card of %g by %g mm does not fit the paper; the largest --tile-size is %gx%gmm",
            size.x, size.y, floor(plan.width - 2 * plan.top), floor(plan.height - 2 * plan.top));
    double largest = largest_edge(sheets->paper, sides);
    return fail("a tile of %g mm with %u side%s does not fit the paper; the largest --tile-size "
                "is %g mm (%.2f in)",
                size.x, sides, plural(sides), largest, floor(largest / 0.254) / 100);
}

bool check_sheets(const sheets_t *sheets, uint32_t sides)
{
    if (!sheets->svg && !sheets->pdf)
        return true;
    if (!check_size(sheets, sides))
        return false;
    buffer_t name = {0};
    if (sheets->svg)
        name_page(&name, sheets->svg, 0, 1);
    bool ok = (!sheets->svg || output_is_possible(name.bytes)) &&
              (!sheets->pdf || (output_is_possible(sheets->pdf) && load_pdf()));
    free(name.bytes);
    return ok;
}

static bool next_tile(cursor_t *cursor)
{
    piece_t *piece = &cursor->piece;
    for (; piece->kind < mft_tileset_kind_count(piece->tiles); piece->kind++, cursor->copy = 0)
        if (cursor->copy < mft_tileset_copies(piece->tiles, piece->kind)) {
            cursor->copy++;
            return true;
        }
    return false;
}

/* The grid is centred, so reversing its columns mirrors the page. */
static void draw_pieces(canvas_t *canvas, const plan_t *plan, cursor_t *cursor)
{
    const pattern_t *pattern = &plan->pattern;
    double step = pattern->width + pattern->gap;
    double left = (plan->width - plan->columns * step + pattern->gap) / 2;
    for (uint32_t at = 0; at < plan->columns * plan->rows && next_tile(cursor); at++) {
        uint32_t row = at / plan->columns, column = at % plan->columns;
        if (cursor->piece.is_back)
            column = plan->columns - 1 - column;
        draw_piece(canvas, pattern, cursor->piece, left + column * step,
                   plan->top + row * (pattern->height + pattern->gap));
    }
}

/* It gives way to pieces that reach down to `bottom`. */
static void draw_footer(canvas_t *canvas, const plan_t *plan, const char *text, double bottom)
{
    draw_caption(canvas, text,
                 (xy_t){plan->width / 2, fmax(plan->height - margin + 4.5, bottom + 3)}, 3,
                 plan->width - 2 * margin, false);
}

/* Moves the cursor on, unless the same tiles' backs come next. */
static void draw_page(canvas_t *canvas, const plan_t *plan, uint32_t page, cursor_t *cursor)
{
    cursor_t drawn = *cursor;
    drawn.piece.is_back = page % plan->faces == 1;
    const char *face = plan->faces == 1 ? "" : drawn.piece.is_back ? ", backs" : ", fronts";
    buffer_t footer = {0};
    buffer_format(&footer, "Page %u of %u%s. %s", page + 1, plan->page_count, face,
                  pattern_advice(&plan->pattern));
    canvas->begin_page(canvas, page + 1);
    if (mft_tileset_tile_count(drawn.piece.tiles)) {
        draw_pieces(canvas, plan, &drawn);
        draw_footer(canvas, plan, footer.bytes, plan->top + plan->rows * plan->pattern.height);
    } else {
        draw_caption(canvas, "There are no tiles to print.",
                     (xy_t){plan->width / 2, plan->height / 3}, 6, plan->width - 2 * margin, false);
    }
    canvas->end_page(canvas);
    free(footer.bytes);
    if (page % plan->faces == plan->faces - 1)
        *cursor = drawn;
}

static status_t close_file(canvas_t *canvas, output_t *output)
{
    if (canvas->close(canvas))
        return output_close(output, STATUS_ANSWER);
    output_discard(output);
    return STATUS_RESOURCES;
}

static status_t write_svg_file(const char *path, const plan_t *plan, uint32_t first, uint32_t count,
                               cursor_t *cursor)
{
    output_t output;
    if (!output_open(&output, path, 0))
        return STATUS_RESOURCES;
    canvas_t *canvas = open_svg(output.stream, (xy_t){plan->width, plan->height}, count);
    for (uint32_t page = first; page < first + count && !ferror(output.stream); page++)
        draw_page(canvas, plan, page, cursor);
    return close_file(canvas, &output);
}

static status_t write_svg(const char *path, const plan_t *plan, cursor_t cursor)
{
    uint32_t per_file = strstr(path, "%d") ? 1 : plan->page_count;
    buffer_t name = {0};
    status_t status = STATUS_ANSWER;
    for (uint32_t page = 0; page < plan->page_count && status == STATUS_ANSWER; page += per_file) {
        name_page(&name, path, page, plan->page_count);
        status = write_svg_file(name.bytes, plan, page, per_file, &cursor);
    }
    free(name.bytes);
    if (status == STATUS_ANSWER)
        inform("wrote %u page%s to %s%s", plan->page_count, plural(plan->page_count), path,
               per_file > 1 ? ", one below the other; --pdf gives pages to print" : "");
    return status;
}

static void draw_crib(canvas_t *canvas, const plan_t *plan, const crib_t *crib,
                      const faces_t *faces, const trial_t *trial)
{
    for (uint32_t page = 0; page < crib->page_count; page++) {
        buffer_t footer = {0};
        buffer_format(&footer, "Crib, page %u of %u. Under each letter is its tile's number%s.%s",
                      page + 1, crib->page_count, trial->owned ? ", with an o if it is owned" : "",
                      crib->is_cut ? " mft layout has the other words." : "");
        canvas->begin_page(canvas, plan->page_count + page + 1);
        crib_draw_page(crib, canvas, faces, page);
        draw_footer(canvas, plan, footer.bytes, 0);
        canvas->end_page(canvas);
        free(footer.bytes);
    }
}

static status_t write_pdf(const char *path, const plan_t *plan, cursor_t cursor,
                          const trial_t *trial, const crib_t *crib)
{
    uint32_t pages = plan->page_count + crib->page_count;
    output_t output;
    if (!output_open(&output, path, 0))
        return STATUS_RESOURCES;
    canvas_t *canvas = open_pdf(output.stream, (xy_t){plan->width, plan->height});
    for (uint32_t page = 0; page < plan->page_count && !ferror(output.stream); page++)
        draw_page(canvas, plan, page, &cursor);
    draw_crib(canvas, plan, crib, cursor.piece.faces, trial);
    status_t status = close_file(canvas, &output);
    if (status == STATUS_ANSWER)
        inform("wrote %u page%s to %s%s", pages, plural(pages), path,
               crib->is_cut       ? ", with a crib of only the first words"
               : crib->page_count ? ", with the crib"
                                  : "");
    return status;
}

status_t write_sheets(const sheets_t *sheets, const trial_t *trial, symbols_t *symbols,
                      uint32_t sides)
{
    if (!sheets->svg && !sheets->pdf)
        return STATUS_ANSWER;
    plan_t plan = make_plan(sheets, sides);
    uint64_t count = mft_tileset_tile_count(trial->tiles), per_page = pieces_on_page(plan);
    uint64_t pages = per_page ? (count + per_page - 1) / per_page * plan.faces : 0;
    if (pages > MAX_PAGES) {
        fail("no sheets written: %" PRIu64 " tiles would take %" PRIu64
             " pages, and the limit is %d; a lower --tile-size takes fewer",
             count, pages, MAX_PAGES);
        return STATUS_RESOURCES;
    }
    faces_t faces = make_faces(symbols, sheets->letter_case);
    cursor_t cursor = {
        .piece = {.tiles = trial->tiles, .aliases = trial->aliases, .faces = &faces}};
    crib_t crib = {0};
    if (sheets->pdf && symbols->letters && trial->count)
        crib_plan(&crib, trial,
                  (box_t){margin, margin, plan.width - 2 * margin, plan.height - 2 * margin});
    if (!count)
        note_at((place_t){sheets->pdf ? sheets->pdf : sheets->svg, 0},
                "there are no tiles to print");
    /* Where a file would have no page, one says so, lest earlier sheets stay in it. */
    plan.page_count = count ? (uint32_t)pages : 1;
    status_t status = sheets->svg ? write_svg(sheets->svg, &plan, cursor) : STATUS_ANSWER;
    plan.page_count = count || crib.page_count ? (uint32_t)pages : 1;
    if (sheets->pdf)
        status = first_failure(status, write_pdf(sheets->pdf, &plan, cursor, trial, &crib));
    crib_free(&crib);
    strings_free(&faces.texts);
    return status;
}
