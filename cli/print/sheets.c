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
} plan_t;

/* The next tile to draw. */
typedef struct {
    piece_t piece;
    uint64_t copy;
} cursor_t;

/* Pages of one pattern: the new tiles, or the filled ones of one size. */
typedef struct {
    plan_t plan;
    cursor_t cursor;
    uint64_t count; /* of tiles */
    uint64_t page_count;
} section_t;

typedef struct {
    section_t sections[MFT_MAX_SIDES + 1];
    uint32_t section_count;
    uint64_t count, page_count;
    xy_t paper;
    const faces_t *faces;
    bool has_owned;
    crib_t crib; /* its pages follow those of the tiles */
} book_t;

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

/* Of owned tiles, only those are printed that get new sides. */
static uint64_t copies_to_print(piece_t piece, uint32_t sides)
{
    bool is_printed = !piece.filling || (added_count(piece.filling, entry_of(piece)) &&
                                         mft_tileset_side_count(piece.tiles, piece.kind) == sides);
    return is_printed ? mft_tileset_copies(piece.tiles, piece.kind) : 0;
}

static bool next_tile(cursor_t *cursor, uint32_t sides)
{
    piece_t *piece = &cursor->piece;
    for (; piece->kind < mft_tileset_kind_count(piece->tiles); piece->kind++, cursor->copy = 0)
        if (cursor->copy < copies_to_print(*piece, sides)) {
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
    for (uint32_t at = 0; at < plan->columns * plan->rows && next_tile(cursor, pattern->sides);
         at++) {
        uint32_t row = at / plan->columns, column = at % plan->columns;
        if (cursor->piece.is_back)
            column = plan->columns - 1 - column;
        draw_piece(canvas, pattern, cursor->piece, left + column * step,
                   plan->top + row * (pattern->height + pattern->gap));
    }
}

/* It gives way to pieces that reach down to `bottom`. */
static void draw_footer(canvas_t *canvas, xy_t paper, const char *text, double bottom)
{
    draw_caption(canvas, text, (xy_t){paper.x / 2, fmax(paper.y - margin + 4.5, bottom + 3)}, 3,
                 paper.x - 2 * margin, false);
}

static void draw_section_page(canvas_t *canvas, const book_t *book, section_t *section,
                              uint32_t page, bool is_back)
{
    const plan_t *plan = &section->plan;
    cursor_t drawn = section->cursor;
    drawn.piece.is_back = is_back;
    const char *face = plan->faces == 1 ? "" : is_back ? ", backs" : ", fronts";
    buffer_t footer = {0};
    buffer_format(&footer, "Page %u of %" PRIu64 "%s. %s", page + 1, book->page_count, face,
                  drawn.piece.filling ? "These are tiles that you own: paint the sides marked new."
                                      : pattern_advice(&plan->pattern));
    draw_pieces(canvas, plan, &drawn);
    draw_footer(canvas, book->paper, footer.bytes, plan->top + plan->rows * plan->pattern.height);
    free(footer.bytes);
    if (is_back || plan->faces == 1)
        section->cursor = drawn;
}

static void draw_crib_page(canvas_t *canvas, const book_t *book, uint32_t page)
{
    buffer_t footer = {0};
    buffer_format(&footer, "Crib, page %u of %u. Under each letter is its tile's number%s.%s",
                  page + 1, book->crib.page_count,
                  book->has_owned ? ", with an o if it is owned" : "",
                  book->crib.is_cut ? " mft layout has the other words." : "");
    crib_draw_page(&book->crib, canvas, book->faces, page);
    draw_footer(canvas, book->paper, footer.bytes, 0);
    free(footer.bytes);
}

/* Where a file would have no page, one says so, lest earlier sheets stay in it. */
static uint32_t count_pages(const book_t *book)
{
    uint32_t count = (uint32_t)book->page_count + book->crib.page_count;
    return count ? count : 1;
}

/* Pages must come in order, as each moves a cursor on. */
static void draw_page(canvas_t *canvas, book_t *book, uint32_t page)
{
    canvas->begin_page(canvas, page + 1);
    section_t *section = book->sections;
    uint64_t rest = page;
    for (; section < book->sections + book->section_count && rest >= section->page_count; section++)
        rest -= section->page_count;
    if (page < book->page_count)
        draw_section_page(canvas, book, section, page, rest % section->plan.faces == 1);
    else if (book->crib.page_count)
        draw_crib_page(canvas, book, (uint32_t)rest);
    else
        draw_caption(canvas, "There are no tiles to print.",
                     (xy_t){book->paper.x / 2, book->paper.y / 3}, 6, book->paper.x - 2 * margin,
                     false);
    canvas->end_page(canvas);
}

static status_t close_file(canvas_t *canvas, output_t *output)
{
    if (canvas->close(canvas))
        return output_close(output, STATUS_ANSWER);
    output_discard(output);
    return STATUS_RESOURCES;
}

static status_t write_svg_file(const char *path, book_t *book, uint32_t first, uint32_t count)
{
    output_t output;
    if (!output_open(&output, path, 0))
        return STATUS_RESOURCES;
    canvas_t *canvas = open_svg(output.stream, book->paper, count);
    for (uint32_t page = first; page < first + count && !ferror(output.stream); page++)
        draw_page(canvas, book, page);
    return close_file(canvas, &output);
}

static status_t write_svg(const char *path, book_t book)
{
    uint32_t pages = count_pages(&book);
    uint32_t per_file = strstr(path, "%d") ? 1 : pages;
    buffer_t name = {0};
    status_t status = STATUS_ANSWER;
    for (uint32_t page = 0; page < pages && status == STATUS_ANSWER; page += per_file) {
        name_page(&name, path, page, pages);
        status = write_svg_file(name.bytes, &book, page, per_file);
    }
    free(name.bytes);
    if (status == STATUS_ANSWER)
        inform("wrote %u page%s to %s%s", pages, plural(pages), path,
               per_file > 1 ? ", one below the other; --pdf gives pages to print" : "");
    return status;
}

static status_t write_pdf(const char *path, book_t book)
{
    uint32_t pages = count_pages(&book);
    output_t output;
    if (!output_open(&output, path, 0))
        return STATUS_RESOURCES;
    canvas_t *canvas = open_pdf(output.stream, book.paper);
    for (uint32_t page = 0; page < pages && !ferror(output.stream); page++)
        draw_page(canvas, &book, page);
    status_t status = close_file(canvas, &output);
    if (status == STATUS_ANSWER)
        inform("wrote %u page%s to %s%s", pages, plural(pages), path,
               book.crib.is_cut       ? ", with a crib of only the first words"
               : book.crib.page_count ? ", with the crib"
                                      : "");
    return status;
}

/* Takes the tiles from the piece's kind on. Cards go first, so that their backs are on even pages.
 */
static bool add_section(book_t *book, const sheets_t *sheets, piece_t piece, uint32_t sides)
{
    section_t section = {.cursor = {piece, 0}};
    for (; piece.kind < mft_tileset_kind_count(piece.tiles); piece.kind++)
        section.count += copies_to_print(piece, sides);
    if (!section.count)
        return true;
    if (!check_size(sheets, sides))
        return false;
    section.plan = make_plan(sheets, sides);
    uint64_t per_page = pieces_on_page(section.plan);
    section.page_count = (section.count + per_page - 1) / per_page * section.plan.faces;
    uint32_t place = book->section_count++;
    for (; place && book->sections[place - 1].plan.faces < section.plan.faces; place--)
        book->sections[place] = book->sections[place - 1];
    book->sections[place] = section;
    book->count += section.count;
    book->page_count += section.page_count;
    return true;
}

static status_t plan_book(book_t *book, const sheets_t *sheets, const trial_t *trial,
                          uint32_t sides)
{
    const faces_t *faces = book->faces;
    book->paper = (xy_t){papers[sheets->paper].width, papers[sheets->paper].height};
    piece_t filled = {trial->owned,   trial->aliases,      faces,
                      trial->filling, first_filled(trial), false};
    for (uint32_t size = 1; size <= MFT_MAX_SIDES; size++)
        if (!add_section(book, sheets, filled, size))
            return STATUS_BAD_INPUT;
    if (!add_section(book, sheets, (piece_t){trial->tiles, trial->aliases, .faces = faces}, sides))
        return STATUS_BAD_INPUT;
    if (book->page_count > MAX_PAGES) {
        fail("no sheets written: %" PRIu64 " tiles would take %" PRIu64
             " pages, and the limit is %d; a lower --tile-size takes fewer",
             book->count, book->page_count, MAX_PAGES);
        return STATUS_RESOURCES;
    }
    if (!book->count)
        note_at((place_t){sheets->pdf ? sheets->pdf : sheets->svg, 0},
                "there are no tiles to print");
    return STATUS_ANSWER;
}

static status_t write_book(const sheets_t *sheets, book_t book, const trial_t *trial)
{
    crib_t crib = {0};
    if ((sheets->pdf || sheets->svg_has_crib) && book.faces->symbols->letters && trial->count)
        crib_plan(&crib, trial,
                  (box_t){margin, margin, book.paper.x - 2 * margin, book.paper.y - 2 * margin});
    if (sheets->svg_has_crib)
        book.crib = crib;
    status_t status = sheets->svg ? write_svg(sheets->svg, book) : STATUS_ANSWER;
    book.crib = crib;
    if (sheets->pdf)
        status = first_failure(status, write_pdf(sheets->pdf, book));
    crib_free(&crib);
    return status;
}

status_t write_sheets(const sheets_t *sheets, const trial_t *trial, symbols_t *symbols,
                      uint32_t sides)
{
    if (!sheets->svg && !sheets->pdf)
        return STATUS_ANSWER;
    faces_t faces = make_faces(symbols, sheets->letter_case);
    book_t book = {.faces = &faces, .has_owned = trial->owned};
    status_t status = plan_book(&book, sheets, trial, sides);
    if (status == STATUS_ANSWER)
        status = write_book(sheets, book, trial);
    strings_free(&faces.texts);
    return status;
}
