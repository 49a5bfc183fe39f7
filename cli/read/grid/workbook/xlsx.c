/* Office Open XML: a part that lists the sheets, one of shared strings, and one for each sheet. */
#include <ctype.h>
#include <stdlib.h>

#include "base/unicode.h"
#include "read/grid/workbook/book.h"
#include "read/grid/workbook/formats.h"

/* A larger sheet is taken to have cells without a look. */
enum { LARGEST_EMPTY_SHEET = 1 << 16 };

typedef struct {
    book_t *book;
    buffer_t folder; /* to which the targets of relationships are relative */
    map_t parts;     /* by a relationship's id, or by the last word of its type: offset in paths */
    buffer_t paths;
    formats_t formats;
    buffer_t strings; /* shared ones, each ending in NUL */
    uint32_t *string_ends;
    size_t string_count, string_capacity;
    bool has_read_strings;

    buffer_t value, shown; /* of the current string or cell */
    bool in_value, in_phonetics;
    sheet_t *sheet;
    area_t cell;
    uint32_t style;
    char type; /* see type_of */
    bool has_formula, has_value;
} xlsx_t;

/* ---- Relationships ---- */

/* Appends a path without its . and .., and with slashes for backslashes. */
static void append_path(buffer_t *out, size_t root, const char *path)
{
    for (size_t size; *path; path += size + (path[size] != '\0')) {
        size = strcspn(path, "/\\");
        if (span_is_one_of((span_t){path, size}, ".."))
            while (out->size > root && out->bytes[--out->size] != '/')
                continue;
        else if (size && !span_is_one_of((span_t){path, size}, "."))
            buffer_format(out, "%s%.*s", out->size > root ? "/" : "", (int)size, path);
    }
}

static bool begin_relationship(void *reader, const char *name, const char **attributes)
{
    xlsx_t *xlsx = reader;
    const char *target = attribute(attributes, "Target");
    const char *keys[] = {attribute(attributes, "Id"), strrchr(attribute(attributes, "Type"), '/')};
    if (!is_named(name, "Relationship") || xlsx->paths.size > MAX_UNPACKED_BYTES)
        return true;
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i] && map_get(&xlsx->parts, span_of(keys[i])) == MAP_ABSENT)
            map_put(&xlsx->parts, span_of(keys[i]), (uint32_t)xlsx->paths.size);
    size_t root = xlsx->paths.size;
    append_path(&xlsx->paths, root, strchr("/\\", *target) ? "" : xlsx->folder.bytes);
    append_path(&xlsx->paths, root, target);
    buffer_append_byte(&xlsx->paths, '\0');
    return true;
}

/* Those of the package itself for an empty path. */
static bool read_relationships(xlsx_t *xlsx, const char *path)
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    buffer_t part = {0};
    buffer_clear(&xlsx->folder);
    buffer_append(&xlsx->folder, span_between(path, name));
    buffer_format(&part, "%s_rels/%s.rels", xlsx->folder.bytes, name);
    map_free(&xlsx->parts);
    bool ok = archive_parse(&xlsx->book->archive, part.bytes,
                            (handlers_t){.begin = begin_relationship}, xlsx);
    free(part.bytes);
    return ok;
}

static const char *related_part(const xlsx_t *xlsx, const char *key)
{
    uint32_t at = map_get(&xlsx->parts, span_of(key));
    return at == MAP_ABSENT ? "" : xlsx->paths.bytes + at;
}

/* ---- Strings ---- */

static bool begin_text(void *reader, const char *name, const char **attributes)
{
    (void)attributes;
    xlsx_t *xlsx = reader;
    if (is_named(name, "is")) { /* the text itself; a value beside it only repeats that */
        buffer_clear(&xlsx->value);
        xlsx->type = 'i';
    }
    xlsx->in_phonetics |= is_named(name, "rPh");
    xlsx->in_value =
        !xlsx->in_phonetics && (is_named(name, "t") || (is_named(name, "v") && xlsx->type != 'i'));
    xlsx->has_value |= xlsx->in_value;
    return true;
}

static void end_text(xlsx_t *xlsx, const char *name)
{
    xlsx->in_value = false;
    xlsx->in_phonetics &= !is_named(name, "rPh");
}

static void collect_text(void *reader, span_t text)
{
    xlsx_t *xlsx = reader;
    if (xlsx->in_value)
        buffer_append(&xlsx->value, text);
}

/* The UTF-16 unit of an escape such as _x000D_, or 0. */
static int32_t escaped_unit(const char *at)
{
    bool is_escape =
        *at == '_' && at[1] == 'x' && strspn(at + 2, "0123456789abcdefABCDEF") == 4 && at[6] == '_';
    return is_escape ? (int32_t)strtol(at + 2, NULL, 16) : 0;
}

static void append_unescaped(buffer_t *out, const char *text)
{
    for (const char *at = text; (at = strstr(at, "_x"));) {
        int32_t character = escaped_unit(at), low = character ? escaped_unit(at + 7) : 0;
        bool is_pair = character >> 10 == 0xd800 >> 10 && low >> 10 == 0xdc00 >> 10;
        if (is_pair || (character && (character < 0xd800 || character > 0xdfff))) {
            buffer_append(out, span_between(text, at));
            append_character(out, is_pair ? 0x10000 + (character & 0x3ff) * 0x400 + (low & 0x3ff)
                                          : character);
            text = at += is_pair ? 14 : 7;
        } else {
            at += 2;
        }
    }
    buffer_append(out, span_of(text));
}

static bool end_shared_string(void *reader, const char *name)
{
    xlsx_t *xlsx = reader;
    end_text(xlsx, name);
    if (!is_named(name, "si"))
        return true;
    append_unescaped(&xlsx->strings, xlsx->value.bytes);
    buffer_append_byte(&xlsx->strings, '\0');
    buffer_clear(&xlsx->value);
    xlsx->string_ends =
        grow(xlsx->string_ends, &xlsx->string_capacity, xlsx->string_count + 1, sizeof(uint32_t));
    xlsx->string_ends[xlsx->string_count++] = (uint32_t)xlsx->strings.size;
    return true;
}

static bool read_strings_and_formats(xlsx_t *xlsx)
{
    archive_t *archive = &xlsx->book->archive;
    const char *strings = related_part(xlsx, "/sharedStrings");
    const char *styles = related_part(xlsx, "/styles");
    handlers_t handlers = {begin_text, end_shared_string, collect_text};
    xlsx->has_read_strings = true;
    xlsx->type = 'i';
    return (!archive_has(archive, strings) || archive_parse(archive, strings, handlers, xlsx)) &&
           (!archive_has(archive, styles) || formats_read(&xlsx->formats, archive, styles));
}

/* ---- Cells ---- */

/* Reads a place such as AB12, and returns what follows it. */
static const char *read_place(const char *at, area_t *cell)
{
    uint64_t column = 0, row = 0;
    for (; isalpha((unsigned char)*at) && column <= MAX_SHEET_COLUMNS; at++)
        column = column * 26 + (uint64_t)(toupper(*at) - 'A' + 1);
    for (; is_digit(*at) && row <= MAX_SHEET_ROWS; at++)
        row = row * 10 + (uint64_t)(*at - '0');
    if (column && row)
        *cell = (area_t){row - 1, column - 1, 1, 1};
    return at;
}

static void read_merge(sheet_t *sheet, const char *range)
{
    area_t first = {0}, last = {0};
    range = read_place(range, &first);
    read_place(range + (*range == ':'), &last);
    if (first.width && last.width && last.row >= first.row && last.column >= first.column)
        sheet_merge(sheet, (area_t){first.row, first.column, last.row - first.row + 1,
                                    last.column - first.column + 1});
}

/* n for a number, s for a shared string, b for a truth value, d for a date, and t for any other
 * text. Within a string of runs it is i. */
static char type_of(const char *type)
{
    if (!*type)
        return 'n';
    return (char)(!type[1] && strchr("nsbd", *type) ? *type : 't');
}

static bool is_true(const char **attributes, const char *name)
{
    return span_is_one_of(span_of(attribute(attributes, name)), "1|true");
}

static bool begin_in_sheet(void *reader, const char *name, const char **attributes)
{
    xlsx_t *xlsx = reader;
    if (is_named(name, "c")) {
        read_place(attribute(attributes, "r"), &xlsx->cell);
        xlsx->type = type_of(attribute(attributes, "t"));
        xlsx->style = number_attribute(attributes, "s", 0);
        xlsx->has_formula = xlsx->has_value = false;
        buffer_clear(&xlsx->value);
    } else if (is_named(name, "row") || is_named(name, "col")) {
        uint32_t number = number_attribute(attributes, "r", 0);
        xlsx->cell = (area_t){number ? number - 1 : xlsx->cell.row, 0, 1, 1};
        xlsx->sheet->has_hidden_cells |= is_true(attributes, "hidden");
    } else if (is_named(name, "mergeCell")) {
        read_merge(xlsx->sheet, attribute(attributes, "ref"));
    }
    xlsx->has_formula |= is_named(name, "f");
    return begin_text(xlsx, name, attributes);
}

static bool put_shared_string(xlsx_t *xlsx)
{
    unsigned long long at = strtoull(xlsx->value.bytes, NULL, 10);
    if (at >= xlsx->string_count)
        return fail_at((place_t){xlsx->sheet->file, (size_t)xlsx->cell.row + 1},
                       "the workbook is damaged: a cell's text is missing");
    const char *strings = xlsx->strings.bytes;
    return sheet_put(xlsx->sheet, xlsx->cell,
                     span_of(strings + (at ? xlsx->string_ends[at - 1] : 0)));
}

static bool put_cell(xlsx_t *xlsx)
{
    const char *value = xlsx->value.bytes;
    if (xlsx->sheet != &xlsx->book->sheet)
        return sheet_put(xlsx->sheet, xlsx->cell, span_of(value));
    /* The value of a formula may be an empty text, but no empty number. */
    if (xlsx->has_formula && !*value && (!xlsx->has_value || xlsx->type == 'n'))
        return sheet_fail_formula(xlsx->sheet, xlsx->cell);
    if (!*value)
        return true;
    if (xlsx->has_formula && is_named(value, "0") && !xlsx->sheet->zero_formula.width)
        xlsx->sheet->zero_formula = xlsx->cell;
    if (xlsx->type == 's')
        return put_shared_string(xlsx);
    buffer_clear(&xlsx->shown);
    if (xlsx->type == 'n')
        append_formatted(&xlsx->shown, &xlsx->formats, xlsx->style, value);
    else if (xlsx->type == 'd')
        append_iso_time(&xlsx->shown, value);
    else if (xlsx->type == 'b')
        buffer_append(&xlsx->shown, span_of(strchr("1t", *value) ? "TRUE" : "FALSE"));
    else
        append_unescaped(&xlsx->shown, value);
    return sheet_put(xlsx->sheet, xlsx->cell, buffer_span(&xlsx->shown));
}

static bool end_in_sheet(void *reader, const char *name)
{
    xlsx_t *xlsx = reader;
    end_text(xlsx, name);
    xlsx->cell.row += is_named(name, "row");
    if (!is_named(name, "c"))
        return true;
    bool ok = put_cell(xlsx);
    xlsx->cell.column++;
    return ok;
}

/* ---- Sheets ---- */

static bool read_sheet(xlsx_t *xlsx, wish_t wish, const char *name, const char *part)
{
    book_t *book = xlsx->book;
    sheet_t other = {.file = book->sheet.file};
    xlsx->sheet = wish == SHEET_WANTED ? &book->sheet : &other;
    xlsx->cell = (area_t){0, 0, 1, 1};
    bool is_large = wish == SHEET_OTHER && archive_size(&book->archive, part) > LARGEST_EMPTY_SHEET;
    bool ok =
        is_large || archive_parse(&book->archive, part,
                                  (handlers_t){begin_in_sheet, end_in_sheet, collect_text}, xlsx);
    book_end_sheet(book, wish, name, is_large || xlsx->sheet->cell_count);
    sheet_clear(&other);
    xlsx->sheet = NULL;
    return ok;
}

static bool begin_in_workbook(void *reader, const char *name, const char **attributes)
{
    xlsx_t *xlsx = reader;
    if (is_named(name, "workbookPr"))
        xlsx->formats.counts_from_1904 |= is_true(attributes, "date1904");
    area_t zero = xlsx->book->sheet.zero_formula;
    if (is_named(name, "calcPr") && zero.width && is_true(attributes, "fullCalcOnLoad"))
        note_at((place_t){xlsx->book->sheet.file, (size_t)zero.row + 1},
                "the formula in column %zu is read as 0, but the workbook says that its formulas "
                "were never worked out; recalculate it in a spreadsheet program and save it",
                (size_t)zero.column + 1);
    if (!is_named(name, "sheet"))
        return true;
    if (xlsx->book->sheet_count == MAX_PARTS)
        return fail_at((place_t){xlsx->book->sheet.file, 0},
                       "the workbook has more sheets than the limit of %d", MAX_PARTS);
    const char *title = attribute(attributes, "name");
    bool is_hidden = span_is_one_of(span_of(attribute(attributes, "state")), "hidden|veryhidden");
    wish_t wish = book_begin_sheet(xlsx->book, title, is_hidden);
    return wish == SHEET_UNWANTED ||
           ((xlsx->has_read_strings || read_strings_and_formats(xlsx)) &&
            read_sheet(xlsx, wish, title, related_part(xlsx, attribute(attributes, "id"))));
}

bool read_xlsx(book_t *book)
{
    xlsx_t xlsx = {.book = book};
    buffer_t main = {0};
    buffer_clear(&xlsx.value);
    bool ok = read_relationships(&xlsx, "");
    buffer_append(&main, span_of(related_part(&xlsx, "/officeDocument")));
    if (ok && has_extension(main.bytes, "xml") && archive_has(&book->archive, main.bytes))
        ok = read_relationships(&xlsx, main.bytes) &&
             archive_parse(&book->archive, main.bytes, (handlers_t){.begin = begin_in_workbook},
                           &xlsx);
    map_free(&xlsx.parts);
    formats_free(&xlsx.formats);
    free(main.bytes);
    free(xlsx.folder.bytes);
    free(xlsx.paths.bytes);
    free(xlsx.strings.bytes);
    free(xlsx.string_ends);
    free(xlsx.value.bytes);
    free(xlsx.shown.bytes);
    return ok;
}
