/* OpenDocument: one part with all sheets, in which equal rows and cells are stored once. */
#include <stdlib.h>

#include "base/map.h"
#include "read/grid/workbook/book.h"
#include "read/grid/workbook/formats.h"

typedef struct {
    book_t *book;
    map_t hidden_styles;
    buffer_t style; /* the name of the last one that began */
    bool in_spreadsheet;
    size_t skipped_depth; /* within a comment, a drawing or an unwanted sheet */

    buffer_t name;
    wish_t wish;
    bool has_cells;

    area_t cell;
    bool in_cell, has_formula, has_type;
    size_t paragraph_depth;
    buffer_t value, shown; /* as an attribute has it, and as the paragraphs do */
} ods_t;

static void read_style(ods_t *ods, const char *name, const char **attributes)
{
    if (is_named(name, "style")) {
        buffer_clear(&ods->style);
        buffer_append(&ods->style, span_of(attribute(attributes, "name")));
    } else if (is_named(name, "table-properties") &&
               is_named(attribute(attributes, "display"), "false") &&
               map_get(&ods->hidden_styles, buffer_span(&ods->style)) == MAP_ABSENT) {
        map_put(&ods->hidden_styles, buffer_span(&ods->style), 0);
    }
}

static void begin_sheet(ods_t *ods, const char **attributes)
{
    span_t style = span_of(attribute(attributes, "style-name"));
    buffer_clear(&ods->name);
    buffer_append(&ods->name, span_of(attribute(attributes, "name")));
    ods->wish = book_begin_sheet(ods->book, ods->name.bytes,
                                 map_get(&ods->hidden_styles, style) != MAP_ABSENT);
    ods->skipped_depth = ods->wish == SHEET_UNWANTED;
    ods->has_cells = false;
    ods->cell = (area_t){0};
}

static void read_value(buffer_t *value, const char **attributes)
{
    const char *date = attribute(attributes, "date-value");
    const char *time = attribute(attributes, "time-value");
    const char *string = attribute(attributes, "string-value");
    const char *truth = attribute(attributes, "boolean-value");
    buffer_clear(value);
    if (*date || *time == 'P')
        append_iso_time(value, *date ? date : time);
    else if (*string)
        buffer_append(value, span_of(string));
    else if (*truth)
        buffer_append(value, span_of(is_named(truth, "true") ? "TRUE" : "FALSE"));
    else
        append_number(value, attribute(attributes, "value"), 0);
}

static void begin_cell(ods_t *ods, const char **attributes, bool is_covered)
{
    ods->cell.width = number_attribute(attributes, "number-columns-repeated", 1);
    area_t merged = {ods->cell.row, ods->cell.column,
                     number_attribute(attributes, "number-rows-spanned", 1),
                     number_attribute(attributes, "number-columns-spanned", 1)};
    if (merged.height * merged.width > 1 && ods->wish == SHEET_WANTED)
        for (uint64_t i = 0; i < ods->cell.width && merged.column < MAX_SHEET_COLUMNS &&
                             ods->book->sheet.merge_count < MAX_SHEET_CELLS / 10;
             i++, merged.column++)
            sheet_merge(&ods->book->sheet, merged);
    ods->in_cell = !is_covered;
    ods->has_formula = *attribute(attributes, "formula");
    ods->has_type = *attribute(attributes, "value-type");
    read_value(&ods->value, attributes);
    buffer_clear(&ods->shown);
}

static void begin_in_cell(ods_t *ods, const char *name)
{
    if (is_named(name, "p") || is_named(name, "line-break")) {
        buffer_append(&ods->shown, span_of(ods->shown.size ? "\n" : ""));
        ods->has_type = true; /* an empty text is a value too */
    } else if (is_named(name, "s") || is_named(name, "tab")) {
        buffer_append_byte(&ods->shown, ' ');
    } else if (!ods->paragraph_depth || is_named(name, "annotation")) {
        ods->skipped_depth = 1;
    }
    ods->paragraph_depth += is_named(name, "p");
}

static bool begin_element(void *reader, const char *name, const char **attributes)
{
    ods_t *ods = reader;
    if (ods->skipped_depth) {
        ods->skipped_depth++;
    } else if (!ods->in_spreadsheet) {
        ods->in_spreadsheet = is_named(name, "spreadsheet");
        read_style(ods, name, attributes);
    } else if (ods->in_cell) {
        begin_in_cell(ods, name);
    } else if (is_named(name, "table-cell") || is_named(name, "covered-table-cell")) {
        begin_cell(ods, attributes, *name == 'c');
    } else if (is_named(name, "table-row") || is_named(name, "table-column")) {
        ods->cell.column = 0;
        ods->cell.height = number_attribute(attributes, "number-rows-repeated", 1);
        if (ods->wish == SHEET_WANTED)
            ods->book->sheet.has_hidden_cells |=
                span_is_one_of(span_of(attribute(attributes, "visibility")), "collapse|filter");
    } else if (is_named(name, "table")) {
        begin_sheet(ods, attributes);
    } else {
        ods->skipped_depth = is_named(name, "shapes") || is_named(name, "dde-links");
    }
    return true;
}

/* The stored value, unless the cell shows an error, or the same number with zeros in front. */
static span_t text_of_cell(const ods_t *ods)
{
    const char *shown = ods->shown.bytes;
    bool is_error = (*shown == '#' && shown[1] != '#') || strncmp(shown, "Err:", 4) == 0;
    bool is_padded = is_named(shown + strspn(shown, "0"), ods->value.bytes);
    return buffer_span(!ods->value.size || is_error || is_padded ? &ods->shown : &ods->value);
}

static bool end_cell(ods_t *ods)
{
    sheet_t *sheet = &ods->book->sheet;
    span_t text = text_of_cell(ods);
    ods->in_cell = false;
    ods->has_cells |= text.size > 0;
    if (ods->wish != SHEET_WANTED)
        return true;
    return ods->has_formula && !ods->has_type ? sheet_fail_formula(sheet, ods->cell)
                                              : sheet_put(sheet, ods->cell, text);
}

static bool end_element(void *reader, const char *name)
{
    ods_t *ods = reader;
    bool ok = true;
    if (ods->skipped_depth) {
        ods->skipped_depth--;
    } else if (ods->paragraph_depth) {
        ods->paragraph_depth -= is_named(name, "p");
    } else if (is_named(name, "table-cell") || is_named(name, "covered-table-cell")) {
        ok = !ods->in_cell || end_cell(ods);
        ods->cell.column += ods->cell.width;
    } else if (is_named(name, "table-row")) {
        ods->cell.row += ods->cell.height;
    } else if (is_named(name, "table") && ods->wish != SHEET_UNWANTED) {
        book_end_sheet(ods->book, ods->wish, ods->name.bytes, ods->has_cells);
        ods->wish = SHEET_UNWANTED;
    }
    return ok;
}

static void collect_text(void *reader, span_t text)
{
    ods_t *ods = reader;
    if (ods->paragraph_depth && !ods->skipped_depth)
        buffer_append(&ods->shown, text);
}

bool read_ods(book_t *book)
{
    ods_t ods = {.book = book};
    buffer_clear(&ods.style);
    bool ok = archive_parse(&book->archive, "content.xml",
                            (handlers_t){begin_element, end_element, collect_text}, &ods);
    map_free(&ods.hidden_styles);
    free(ods.style.bytes);
    free(ods.name.bytes);
    free(ods.value.bytes);
    free(ods.shown.bytes);
    return ok;
}
