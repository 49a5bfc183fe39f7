#include "output/sheets.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "output/output.h"
#include "output/pattern.h"

enum { MAX_PAGES = 2000 };

/* Lengths are in mm. Printers leave about half of the margin unprinted. */
static const double margin = 12, default_edge = 40;

static const struct {
    double width, height;
} papers[] = {[PAPER_A4] = {210, 297}, [PAPER_LETTER] = {215.9, 279.4}};

typedef struct {
    double width, height;
    pattern_t pattern;
    uint32_t columns, rows; /* of pieces on a page; 0 if none fits */
    uint32_t faces;         /* pages for each sheet of paper */
    uint32_t page_count;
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

static plan_t plan_with_edge(paper_t paper, uint32_t sides, double edge)
{
    plan_t plan = {
        .width = papers[paper].width, .height = papers[paper].height, .faces = sides == 2 ? 2 : 1};
    plan.pattern = make_pattern(sides, edge, plan.width - 2 * margin);
    plan.columns = how_many_fit(plan.pattern.width, plan.pattern.gap, plan.width - 2 * margin);
    plan.rows = how_many_fit(plan.pattern.height, plan.pattern.gap, plan.height - 2 * margin);
    return plan;
}

/* The default size shrinks until a tile with many sides fits a page. */
static plan_t make_plan(const sheets_t *sheets, uint32_t sides)
{
    if (sheets->tile_size > 0)
        return plan_with_edge(sheets->paper, sides, sheets->tile_size);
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

bool check_sheets(const sheets_t *sheets, uint32_t sides)
{
    plan_t plan = make_plan(sheets, sides);
    if (!plan.columns || !plan.rows)
        return fail("a tile of %g mm with %u side%s does not fit the paper; lower --tile-size",
                    sheets->tile_size, sides, plural(sides));
    buffer_t name = {0};
    name_page(&name, sheets->path, 0, 1);
    bool ok = output_is_possible(name.bytes);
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
static void draw_pieces(FILE *out, const plan_t *plan, cursor_t *cursor)
{
    const pattern_t *pattern = &plan->pattern;
    double step = pattern->width + pattern->gap;
    double left = (plan->width - plan->columns * step + pattern->gap) / 2;
    for (uint32_t at = 0; at < plan->columns * plan->rows && next_tile(cursor); at++) {
        uint32_t row = at / plan->columns, column = at % plan->columns;
        if (cursor->piece.is_back)
            column = plan->columns - 1 - column;
        draw_piece(out, pattern, cursor->piece, left + column * step,
                   margin + row * (pattern->height + pattern->gap));
    }
}

/* Moves the cursor on, unless the same tiles' backs come next. */
static void draw_page(FILE *out, const plan_t *plan, uint32_t page, uint32_t slot, cursor_t *cursor)
{
    cursor_t drawn = *cursor;
    drawn.piece.is_back = page % plan->faces == 1;
    const char *face = plan->faces == 1 ? "" : drawn.piece.is_back ? ", backs" : ", fronts";
    fprintf(out, "<g id=\"page-%u\" transform=\"translate(0 %.1f)\">\n", page + 1,
            slot * plan->height);
    draw_pieces(out, plan, &drawn);
    fprintf(out,
            "<text x=\"%.2f\" y=\"%.2f\" font-size=\"3\" fill=\"#555\">Page %u of %u%s. %s</text>\n"
            "</g>\n",
            plan->width / 2, plan->height - margin + 4.5, page + 1, plan->page_count, face,
            pattern_advice(&plan->pattern));
    if (page % plan->faces == plan->faces - 1)
        *cursor = drawn;
}

/* SVG has no pages, so they are stacked, and marked for browsers and for Inkscape. */
static void begin_file(FILE *out, const plan_t *plan, uint32_t page_count)
{
    double width = plan->width, height = plan->height * page_count;
    fprintf(out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.7gmm\" height=\"%.7gmm\" "
            "viewBox=\"0 0 %.7g %.7g\" font-family=\"Helvetica, Arial, sans-serif\" "
            "text-anchor=\"middle\">\n"
            "<style>@page { size: %gmm %gmm; margin: 0 }</style>\n",
            width, height, width, height, width, plan->height);
    if (page_count > 1) {
        fputs("<namedview xmlns=\"http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd\" "
              "xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\">\n",
              out);
        for (uint32_t slot = 0; slot < page_count; slot++)
            fprintf(out, "<inkscape:page x=\"0\" y=\"%.1f\" width=\"%g\" height=\"%g\"/>\n",
                    slot * plan->height, width, plan->height);
        fputs("</namedview>\n", out);
    }
    fprintf(out, "<path d=\"M0 0H%.7gV%.7gH0Z\" fill=\"#fff\"/>\n", width, height);
}

static status_t write_file(const char *path, const plan_t *plan, uint32_t first, uint32_t count,
                           cursor_t *cursor)
{
    output_t output;
    if (!output_open(&output, path))
        return STATUS_RESOURCES;
    begin_file(output.stream, plan, count);
    for (uint32_t slot = 0; slot < count && !ferror(output.stream); slot++)
        draw_page(output.stream, plan, first + slot, slot, cursor);
    fputs("</svg>\n", output.stream);
    return output_close(&output, STATUS_ANSWER);
}

status_t write_sheets(const sheets_t *sheets, const mft_tileset_t *tiles, uint32_t sides,
                      const aliases_t *aliases)
{
    plan_t plan = make_plan(sheets, sides);
    uint64_t count = mft_tileset_tile_count(tiles), per_page = (uint64_t)plan.columns * plan.rows;
    uint64_t pages = count && per_page ? (count + per_page - 1) / per_page * plan.faces : 1;
    if (pages > MAX_PAGES) {
        fail("no sheets written: %" PRIu64 " tiles would take %" PRIu64
             " pages, and the limit is %d; a lower --tile-size takes fewer",
             count, pages, MAX_PAGES);
        return STATUS_RESOURCES;
    }
    plan.page_count = (uint32_t)pages;
    uint32_t per_file = strstr(sheets->path, "%d") ? 1 : plan.page_count;
    cursor_t cursor = {.piece = {.tiles = tiles, .aliases = aliases}};
    buffer_t name = {0};
    status_t status = STATUS_ANSWER;
    for (uint32_t page = 0; page < plan.page_count && status == STATUS_ANSWER; page += per_file) {
        name_page(&name, sheets->path, page, plan.page_count);
        status = write_file(name.bytes, &plan, page, per_file, &cursor);
    }
    free(name.bytes);
    if (status == STATUS_ANSWER)
        inform("wrote %u page%s to %s%s", plan.page_count, plural(pages), sheets->path,
               per_file > 1 ? ", one below the other; %d in the name gives a file for each" : "");
    return status;
}
