/* Turns records into kinds of tile. */
#include <assert.h>
#include <stdlib.h>

#include "read/grid/outline.h"
#include "read/tiles/sides.h"

enum { MAX_REPEATED_SIDES = 1000 };

/* On a tile to fill, even symbols that no scenario needs take a side each. */
static bool add_listed(reader_t *reader, span_t text)
{
    if (!reader->pads || symbols_are_needed(reader->known, text) ||
        !(span_find(text, ",") || span_find(text, ";")))
        return add_side(reader, text);
    bool ok = true;
    for (char mark = span_find(text, ",") ? ',' : ';'; ok && text.size;)
        ok = add_side(reader, span_take(&text, mark));
    return ok;
}

/* A star gives the copies of a side, or of a word that is a whole tile. */
static bool add_piece(const sides_t *sides, span_t text, uint64_t copies, uint64_t count,
                      bool is_block)
{
    reader_t *reader = sides->reader;
    typed_t typed = find_count(text, sides->splits ? TYPED_STAR : 0);
    count_t written = typed.style ? parse_count(typed.count) : (count_t){COUNT_WHOLE, 0, copies};
    bool ok = check_count(written, MFT_MAX_COPIES, typed.count, reader->place);
    if (is_block) {
        /* Among lone letters, a word such as Total is not spelled. */
        bool is_name = !sides->reading->dialect->literal && typed.symbol.size > 3 &&
                       !sides->has_words && sides->reading->format == FORMAT_LIST &&
                       (is_capitalized(typed.symbol) ||
                        (span_find(typed.symbol, " ") && !count_sides(sides, typed.symbol)));
        bool is_huge = written.value && count > MFT_MAX_TILES / written.value;
        return ok &&
               (!text.size || ((is_name ? add_side : add_letters)(reader, typed.symbol) &&
                               end_kind(reader, is_huge ? UINT64_MAX : count * written.value)));
    }
    if (ok && written.value > MAX_REPEATED_SIDES)
        return fail_at(reader->place, "\"%.*s*%u\" asks for more sides than the limit of %d",
                       EXCERPT(typed.symbol), (unsigned)written.value, MAX_REPEATED_SIDES);
    bool is_blank = !text.size && sides->reading->format == FORMAT_JSON;
    buffer_t own = {0}; /* a piece of a symbol may become another, which moves the first */
    if (reader->pads && typed.symbol.size)
        buffer_append(&own, typed.symbol);
    for (uint64_t copy = 0; ok && copy < written.value; copy++)
        ok = is_blank ? add_blank(reader)
                      : add_listed(reader, own.size ? buffer_span(&own) : typed.symbol);
    free(own.bytes);
    return ok;
}

static bool is_empty_side(const reading_t *reading, const item_t *item)
{
    return reading->has_side_columns && item->id == MFT_NO_SYMBOL && !item->symbol.size &&
           is_side_column(reading, item->column);
}

/* With letters, ABC,DEF is a tile for each word, and Qu,A,B is one tile; a first pass tells which.
 */
static bool add_tile(sides_t *sides, const record_t *record, uint64_t count)
{
    const reading_t *reading = sides->reading;
    bool may_have_blocks =
             sides->reader->known->letters && !reading->is_transposed &&
             reading->format != FORMAT_LONG && reading->format != FORMAT_BLOCKS &&
             !(reading->has_header && !sides->has_words && !reading->dialect->literal) &&
             !(reading->dialect->literal && record->count > 1),
         ok = true;
    size_t filled = 0, words = 0;
    bool is_block = false;
    for (int pass = !may_have_blocks; pass < 2; pass++) {
        is_block = 2 * words > filled && (words == filled || sides->has_words);
        for (const item_t *item = record->items; item < record->items + record->count; item++) {
            if (pass && !is_block && is_empty_side(reading, item))
                add_blank(sides->reader);
            /* A new symbol may move the texts of the others, so a gathered one stays whole. */
            assert(item->id == MFT_NO_SYMBOL || !(is_block || sides->splits));
            span_t rest = item->id == MFT_NO_SYMBOL
                              ? item->symbol
                              : symbols_text(sides->reader->symbols, item->id);
            do {
                span_t text = sides->splits ? take_side(sides, &rest) : rest;
                filled += !pass && text.size;
                words +=
                    !pass && text.size && !is_one_grapheme(find_count(text, TYPED_STAR).symbol);
                if (pass &&
                    (text.size || !(sides->at_marks || sides->at_spaces) || !item->symbol.size))
                    ok = ok && add_piece(sides, text, item->copies, count, is_block);
            } while (sides->splits && rest.size);
        }
    }
    sides->block_line = sides->block_line || !is_block ? sides->block_line : record->place.line;
    return ok && (is_block || end_kind(sides->reader, count));
}

/* Whether the count that was taken off the text stood next to a blank. */
static bool is_beside_blank(const sides_t *sides, typed_t typed)
{
    const size_t size = sizeof BLANK_LETTER - 1;
    if (!typed.style || typed.symbol.size < size)
        return false;
    const char *at =
        typed.count.start < typed.symbol.start ? typed.symbol.start : span_end(typed.symbol) - size;
    return symbols_find_blank(sides->reader->known, (span_t){at, size});
}

static bool has_one_blank(const sides_t *sides, span_t text)
{
    const char *first = symbols_find_blank(sides->reader->known, text);
    return first && !span_find(text, BLANK_LETTER "*") &&
           !span_find(span_between(first + 1, span_end(text)), BLANK_LETTER);
}

/* A name is seldom that of several tiles, so `Bo: till, (blank) x2` is one with two blanks. */
static bool is_count_of_blanks(const sides_t *sides, typed_t typed, span_t line)
{
    if (!is_beside_blank(sides, typed))
        return false;
    count_t count = parse_count(typed.count);
    return sides->reader->name.size && sides->reading->dialect->counts != CHOICE_YES &&
           !sides->has_words && has_one_blank(sides, line) && count.kind == COUNT_WHOLE &&
           count.value && count.value <= MFT_MAX_SIDES;
}

static bool add_with_blanks(sides_t *sides, const record_t *record, span_t line, typed_t typed)
{
    if (!sides->has_noted_blanks) {
        sides->has_noted_blanks = true;
        note_at(record->place,
                "the number beside " BLANK_MARK
                " is read as how many blanks the tile has, as in " BLANK_MARK "*%.*s",
                EXCERPT(typed.count));
        offer("counts yes");
    }
    item_t items[] = {{line, MFT_NO_SYMBOL, 1, 0, false},
                      {span_of(BLANK_LETTER), MFT_NO_SYMBOL,
                       (uint32_t)parse_count(typed.count).value - 1, 0, false}};
    return add_tile(sides, &(record_t){.items = items, .count = 2, .place = record->place},
                    record->weight == NO_WEIGHT ? 1 : record->weight);
}

/* It may be a level, an age or a side, and to take it for tiles could pass a bad check. */
static bool is_doubtful(const sides_t *sides, typed_t typed, span_t line)
{
    bool is_named = sides->reader->name.size;
    if (typed.style == TYPED_BRACKET)
        return is_named || count_sides(sides, line) > 1;
    if (is_beside_blank(sides, typed) &&
        (is_named || (typed.count.start > line.start && count_sides(sides, line) > 1)))
        return true;
    return typed.style && *sides->outer && line.size && span_end(line)[-1] == *sides->outer;
}

static bool add_line(sides_t *sides, const record_t *record, span_t line)
{
    span_t whole = line;
    typed_t typed = take_count(sides, &line);
    span_t name = take_name(sides, &line);
    typed = typed.style || !name.size ? typed : take_count(sides, &line);
    sides->reader->name = name.size ? name : record->name;
    sides->named_line = name.size ? record->place.line : 0;
    check_name(sides, name);
    if (is_count_of_blanks(sides, typed, line))
        return add_with_blanks(sides, record, line, typed);
    if (typed.style && record->weight != NO_WEIGHT)
        return fail_at(record->place, "\"%.*s\" gives the tile a second count", EXCERPT(whole)) ||
               offer("counts no");
    count_t count =
        typed.style ? parse_count(typed.count)
                    : (count_t){COUNT_WHOLE, 0, record->weight == NO_WEIGHT ? 1 : record->weight};
    item_t item = {line, MFT_NO_SYMBOL, 1, 0, false};
    if (is_doubtful(sides, typed, line) && !sides->reading->dialect->counts &&
        !sides->has_noted_count) {
        sides->has_noted_count = true;
        note_count(record->place, whole);
    }
    return check_count(count, MFT_MAX_TILES, typed.count, record->place) &&
           add_tile(sides, &(record_t){.items = &item, .count = 1, .place = record->place},
                    count.value);
}

/* `Cy:` is a heading, unless it comes straight after a named tile to fill in a file without any. */
static bool take_lone_name(sides_t *sides, const record_t *record, span_t line)
{
    reader_t *reader = sides->reader;
    if (!reader->pads || sides->has_skipped_heading || !sides->named_line ||
        sides->named_line + 1 != record->place.line) {
        sides->has_skipped_heading = true;
        note_at(record->place, "\"%.*s\" is skipped as a heading%s", EXCERPT(line),
                reader->pads ? "; if it is a tile, write " BLANK_MARK " after it for each side"
                             : "");
        return true;
    }
    note_at(record->place, "\"%.*s\" is read as a blank tile; if it is a heading, put # in front",
            EXCERPT(line));
    sides->named_line++;
    reader->name = trim((span_t){line.start, line.size - 1});
    return end_kind(reader, 1);
}

/* A line has a tile in each cell if most have a count, or each has several sides. */
static bool add_lines(sides_t *sides, const record_t *record, span_t line)
{
    if (*sides->outer && is_rule(line) && !count_sides(sides, line))
        return true;
    if (*sides->outer && span_end(line)[-1] == ':' && !count_sides(sides, line) && has_letter(line))
        return take_lone_name(sides, record, line);
    size_t cells = 0, counted = 0, full = 0;
    for (span_t rest = line; *sides->outer && rest.size; cells++) {
        span_t cell = next_item(&rest, sides->outer, 0);
        bool has_count = take_count(sides, &cell).style;
        counted += has_count && !span_find(cell, ": ");
        full += (has_count || count_sides(sides, cell) > 1) && !span_find(cell, ": ");
    }
    bool has_several = cells > 1 && (full == cells || 2 * counted > cells), ok = true;
    if (has_several && span_find(line, ": ") &&
        !count_sides(sides, span_between(line.start, span_find(line, ": "))) &&
        !sides->has_noted_count) {
        sides->has_noted_count = true;
        note_at(record->place, "the line has one name, but is read as several tiles");
    }
    while (ok && line.size)
        ok = add_line(sides, record, next_item(&line, has_several ? sides->outer : NULL, 0));
    return ok;
}

bool take_tiles(void *context, const record_t *record)
{
    sides_t *sides = context;
    const reading_t *reading = sides->reading;
    const item_t *items = record->items;
    uint64_t count = record->weight == NO_WEIGHT ? 1 : record->weight;
    bool ok = true;
    sides->reader->place = record->place;
    sides->reader->name = record->name;
    check_name(sides, record->name);
    if (!record->name.size && record->count && !reading->is_exact && sides->names.counts.count &&
        !sides->has_noted_name && count_role(reading, ROLE_NAME)) {
        sides->has_noted_name = true;
        note_at(record->place, "the row has no name, and is read as a tile of its own");
    }
    if (record->is_stock) {
        for (size_t i = 0; ok && i < record->count; i++)
            ok = add_exact_side(sides, &items[i]) && end_kind(sides->reader, items[i].copies);
        return ok;
    }
    if (reading->is_exact || reading->format == FORMAT_WIDE ||
        (reading->format == FORMAT_JSON && record->has_fields))
        return add_exact_tile(sides, record, count);
    if (!record->count && reading->format == FORMAT_LIST && !reading->has_header)
        note_at(record->place, "\"%.*s\" has no sides, and is read as a blank tile",
                EXCERPT(record->name));
    bool is_line = record->count == 1 && items->id == MFT_NO_SYMBOL && items->copies == 1 &&
                   items->symbol.size && reading->format != FORMAT_JSON;
    return is_line ? add_lines(sides, record, items->symbol) : add_tile(sides, record, count);
}
