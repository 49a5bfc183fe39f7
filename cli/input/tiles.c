#include "input/tiles.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/unicode.h"
#include "input/list.h"
#include "text/count.h"
#include "text/rows.h"
#include "text/separator.h"

enum { MAX_REPEATED_SIDES = 1000, MAX_TITLE_ROWS = 10 };

typedef struct {
    mft_tileset_t *tileset;
    symbols_t *symbols;
    place_t place;
    uint32_t *ids; /* of the current kind; MFT_NO_SYMBOL for a blank */
    const char **sides;
    size_t side_count, id_capacity, side_capacity;
    buffer_t unescaped;
} reader_t;

static bool finish(reader_t *reader, bool ok)
{
    free(reader->ids);
    free(reader->sides);
    free(reader->unescaped.bytes);
    if (ok)
        symbols_note_unneeded(reader->symbols, (place_t){reader->place.name, 0});
    return ok;
}

static bool add_side(reader_t *reader, span_t text)
{
    text = trim(text);
    uint32_t id = text.size ? symbols_id(reader->symbols, text, reader->place) : MFT_NO_SYMBOL;
    reader->ids = grow(reader->ids, &reader->id_capacity, reader->side_count + 1, sizeof id);
    reader->ids[reader->side_count++] = id;
    return !text.size || id != MFT_NO_SYMBOL;
}

static bool add_escaped_side(reader_t *reader, span_t text)
{
    if (!unescape(&reader->unescaped, text))
        return fail_at(reader->place, "\"%.*s\" has a malformed escape", EXCERPT(text));
    return add_side(reader, buffer_span(&reader->unescaped));
}

static bool end_kind(reader_t *reader, uint64_t count)
{
    if (!reader->side_count)
        add_side(reader, span_of(""));
    size_t side_count = reader->side_count;
    reader->side_count = 0;
    reader->sides = grow(reader->sides, &reader->side_capacity, side_count, sizeof *reader->sides);
    for (size_t i = 0; i < side_count; i++)
        reader->sides[i] = mft_instance_symbol(reader->symbols->instance, reader->ids[i]);
    mft_error_t error =
        mft_tileset_add_kind(reader->tileset, reader->sides, (uint32_t)side_count, count);
    if (error == MFT_ERROR_MEMORY)
        out_of_memory();
    return error == MFT_OK || fail_at(reader->place, "%s", mft_error_message(error));
}

static bool end_counted_kind(reader_t *reader, span_t text)
{
    count_t count = text.size ? parse_count(text) : (count_t){COUNT_WHOLE, 1};
    return check_count(count, MFT_MAX_TILES, text, reader->place) && end_kind(reader, count.value);
}

/* ---- JSON ---- */

static bool is_json(const source_t *source)
{
    span_t text = trim(buffer_span(&source->text));
    return *text.start == '{' && strchr("\"}", text.start[1 + strspn(text.start + 1, " \t\n")]);
}

static bool read_json_side(reader_t *reader, const json_t *side, size_t kind)
{
    char digits[32] = "";
    if (json_is_integer(side))
        snprintf(digits, sizeof digits, "%" JSON_INTEGER_FORMAT, json_integer_value(side));
    else if (!json_is_string(side) && !json_is_null(side))
        return fail_at(reader->place, "a side of tile %zu is neither a string nor null", kind + 1);
    return add_side(reader, span_of(json_is_string(side) ? json_string_value(side) : digits));
}

static bool read_json_kind(reader_t *reader, const json_t *tile, size_t kind)
{
    const json_t *sides = json_object_get(tile, "sides"), *count = json_object_get(tile, "count");
    if (!json_is_array(sides))
        return fail_at(reader->place, "tile %zu has no array \"sides\"", kind + 1);
    for (size_t i = 0; i < json_array_size(sides); i++)
        if (!read_json_side(reader, json_array_get(sides, i), kind))
            return false;
    if (!count)
        return end_kind(reader, 1);
    char *text = json_is_string(count) ? strdup(json_string_value(count))
                                       : json_dumps(count, JSON_ENCODE_ANY);
    if (!text)
        out_of_memory();
    bool ok = end_counted_kind(reader, trim(span_of(text)));
    free(text);
    return ok;
}

static bool read_json(reader_t *reader, const source_t *source)
{
    json_error_t error;
    span_t text = buffer_span(&source->text);
    json_t *root = json_loadb(text.start, text.size, JSON_REJECT_DUPLICATES, &error);
    if (!root && json_error_code(&error) == json_error_out_of_memory)
        out_of_memory();
    if (!root)
        return fail_at((place_t){source->name, error.line > 0 ? (size_t)error.line : 0},
                       "invalid JSON: %s", error.text);
    const json_t *tiles = json_object_get(root, "tiles");
    bool ok = json_is_array(tiles) || fail_at(reader->place, "the JSON has no array \"tiles\"");
    for (size_t kind = 0; ok && kind < json_array_size(tiles); kind++)
        ok = read_json_kind(reader, json_array_get(tiles, kind), kind);
    json_decref(root);
    return ok;
}

/* ---- Text: lines such as `2 x [a | 6 (or 9) | "b|c" | (blank)]` ---- */

static const char *skip_spaces(const char *at)
{
    while (*at != '\n' && space_size(at))
        at += space_size(at);
    return at;
}

/* The opening bracket of a line that starts as a tile does, or NULL. Sets the count's text. */
static const char *open_bracket(const char *line, span_t *count)
{
    const char *at = skip_spaces(line);
    *count = (span_t){at, strspn(at, "0123456789.-")};
    at = skip_spaces(at + count->size);
    if (!count->size || (*at != 'x' && *at != 'X'))
        return NULL;
    at = skip_spaces(at + 1);
    return *at == '[' ? at : NULL;
}

static bool is_text(const source_t *source)
{
    span_t count;
    for (const char *line = source->text.bytes; *line; line = strchr(line, '\n') + 1)
        if (open_bracket(line, &count))
            return true;
    return false;
}

/* From an opening quote to the closing one, or to the end of the line. */
static const char *closing_quote(const char *at)
{
    for (at++; *at != '"' && *at != '\n'; at++)
        at += *at == '\\' && at[1] != '\n';
    return at;
}

/* The `|` or `]` after a side, or the end of the line. */
static const char *side_end(const char *at)
{
    for (; !strchr("|]\n", *at); at++)
        if (*at == '"' && *(at = closing_quote(at)) == '\n')
            break;
    return at;
}

static bool is_alias_list(span_t text)
{
    return text.size > 4 && strncasecmp(text.start, "(or", 3) == 0 && space_size(text.start + 3);
}

static bool read_text_side(reader_t *reader, span_t side)
{
    const char *end = side.start + side.size;
    if (side.size && *side.start == '"') {
        const char *quote = closing_quote(side.start);
        span_t rest = trim(span_between(quote + 1, end));
        if (rest.size && !is_alias_list(rest))
            return fail_at(reader->place, "\"%.*s\" follows a closing quote", EXCERPT(rest));
        return add_escaped_side(reader, span_between(side.start + 1, quote));
    }
    const char *at = side.start;
    while (at < end && !is_alias_list(span_between(at, end)))
        at++;
    return add_side(reader,
                    span_is_one_of(side, "(blank)") ? span_of("") : span_between(side.start, at));
}

static bool read_text_line(reader_t *reader, const char *line)
{
    if (strchr("#\n", *skip_spaces(line)))
        return true;
    span_t count;
    const char *at = open_bracket(line, &count);
    while (at && *at != ']' && *at != '\n') {
        const char *end = side_end(at + 1);
        if (*end != '\n' && !read_text_side(reader, trim(span_between(at + 1, end))))
            return false;
        at = end;
    }
    if (!at || *at != ']' || !strchr("#\n", *skip_spaces(at + 1)))
        return fail_at(reader->place, "expected a tile such as 2 x [a | b], or a # comment");
    return end_counted_kind(reader, count);
}

static bool read_text(reader_t *reader, const source_t *source)
{
    for (const char *line = source->text.bytes; *line; line = strchr(line, '\n') + 1) {
        reader->place.line++;
        if (!read_text_line(reader, line))
            return false;
    }
    return true;
}

/* ---- CSV: a header with `count` and `side1`, `side2`, ... ---- */

static bool is_side_heading(span_t cell)
{
    if (cell.size <= 4 || strncasecmp(cell.start, "side", 4) != 0)
        return false;
    return parse_count(trim((span_t){cell.start + 4, cell.size - 4})).kind == COUNT_WHOLE;
}

static bool is_csv_header(const rows_t *rows)
{
    bool has_count = false, has_side = false;
    for (size_t at = 0; at < rows->count; at++) {
        has_count |= span_is_one_of(rows->cells[at], "count");
        has_side |= is_side_heading(rows->cells[at]);
    }
    return has_count && has_side;
}

/* Moves to the header, if there is one. */
static bool find_csv_header(rows_t *rows)
{
    bool found = false;
    rows->silent = true;
    for (size_t row = 0; !found && row <= MAX_TITLE_ROWS && rows_next(rows); row++)
        found = is_csv_header(rows);
    rows->silent = false;
    return found;
}

static bool add_csv_side(reader_t *reader, span_t cell)
{
    if (cell.size > 1 && *cell.start == '\'')
        return add_escaped_side(reader, (span_t){cell.start + 1, cell.size - 1});
    return add_side(reader, cell);
}

static bool read_csv(reader_t *reader, rows_t *rows)
{
    size_t width = rows->count, count_column = 0;
    bool *is_side = allocate(width, sizeof *is_side);
    for (size_t at = 0; at < width; at++) {
        is_side[at] = is_side_heading(rows->cells[at]);
        if (span_is_one_of(rows->cells[at], "count"))
            count_column = at;
    }
    bool ok = true;
    while (ok && rows_next(rows)) {
        reader->place = rows->place;
        ok = rows->count <= width || fail_at(rows->place, "the row is longer than the header");
        for (size_t at = 0; ok && at < width; at++)
            ok = !is_side[at] || add_csv_side(reader, rows_cell(rows, at));
        if (ok && count_column >= rows->count)
            ok = fail_at(rows->place, "the row has no count");
        ok = ok && end_counted_kind(reader, rows_cell(rows, count_column));
    }
    free(is_side);
    return ok && !rows->failed;
}

/* ---- Lists ---- */

static bool add_letters(reader_t *reader, span_t word)
{
    while (word.size) {
        span_t letter = first_grapheme(word);
        if (!add_side(reader, letter))
            return false;
        word = trim((span_t){word.start + letter.size, word.size - letter.size});
    }
    return true;
}

static bool add_item(reader_t *reader, span_t cell)
{
    item_t item = {cell, 1};
    if (cell.size && !parse_item(&item, cell, reader->place))
        return false;
    if (item.copies > MAX_REPEATED_SIDES)
        return fail_at(reader->place, "\"%.*s\" asks for more sides than the limit of %d",
                       EXCERPT(cell), MAX_REPEATED_SIDES);
    bool ok = true;
    for (uint32_t copy = 0; ok && copy < item.copies; copy++)
        ok = add_side(reader, item.symbol);
    return ok;
}

static bool read_lines(reader_t *reader, const source_t *source, char separator, syntax_t syntax)
{
    rows_t rows = rows_open(source, separator, syntax);
    bool ok = true;
    while (ok && rows_next(&rows)) {
        reader->place = rows.place;
        if (reader->symbols->letters && rows.count == 1)
            ok = add_letters(reader, rows.cells[0]);
        else
            for (size_t at = 0; ok && at < rows.count; at++)
                ok = syntax == SYNTAX_FLAG ? add_side(reader, rows.cells[at])
                                           : add_item(reader, rows.cells[at]);
        ok = ok && end_kind(reader, 1);
    }
    return rows_close(&rows) && ok;
}

bool read_tiles(mft_tileset_t *tileset, symbols_t *symbols, const source_t *source)
{
    reader_t reader = {.tileset = tileset, .symbols = symbols, .place = {source->name, 0}};
    if (is_json(source))
        return finish(&reader, read_json(&reader, source));
    if (is_text(source))
        return finish(&reader, read_text(&reader, source));
    char separator = choose_separator(source, 0);
    rows_t rows = rows_open(source, separator, SYNTAX_TABLE);
    bool ok = find_csv_header(&rows) ? read_csv(&reader, &rows)
                                     : read_lines(&reader, source, separator, SYNTAX_LIST);
    rows_close(&rows);
    return finish(&reader, ok);
}

bool read_symbol_list(mft_tileset_t *tileset, symbols_t *symbols, const char *flag,
                      const char *argument)
{
    reader_t reader = {.tileset = tileset, .symbols = symbols, .place = {flag, 0}};
    span_t text = span_of(argument);
    if (valid_utf8_size(text) < text.size)
        return fail_at(reader.place, "the symbols are not valid UTF-8");
    source_t source = {.name = flag};
    buffer_append(&source.text, text);
    for (char *at = source.text.bytes; (at = strpbrk(at, "\r\n"));)
        *at = ',';
    buffer_append_byte(&source.text, '\n');
    bool ok = read_lines(&reader, &source, ',', SYNTAX_FLAG);
    source_free(&source);
    return finish(&reader, ok);
}
