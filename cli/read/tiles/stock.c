/* A stock of loose letters: the letters themselves, or a line for each with its count. */
#include <stdlib.h>
#include <string.h>

#include "read/tiles/sides.h"

/* Equal letters make one kind. */
bool read_letters(reader_t *reader, const source_t *source)
{
    bool ok = true;
    for (span_t rest = buffer_span(&source->text); ok && rest.size;) {
        reader->place.line++;
        ok = add_letters(reader, span_take(&rest, '\n'));
    }
    size_t count = reader->side_count;
    uint64_t *copies =
        allocate(mft_instance_symbol_count(reader->symbols->instance), sizeof *copies);
    for (size_t i = 0; i < count; i++)
        if (reader->ids[i] != MFT_NO_SYMBOL)
            copies[reader->ids[i]]++;
    uint32_t *letters = reader->ids; /* padding may overwrite the reader's */
    reader->id_capacity = 0;
    reader->ids = grow(NULL, &reader->id_capacity, 1, sizeof *letters);
    for (size_t i = 0; ok && i < count; i++) {
        uint32_t id = reader->ids[0] = letters[i];
        reader->side_count = 1;
        if (id != MFT_NO_SYMBOL && copies[id]) {
            ok = end_kind(reader, copies[id]);
            copies[id] = 0;
        }
    }
    free(letters);
    free(copies);
    return ok;
}

typedef struct {
    span_t letter, count; /* without a letter at the end of the text, and without a count if odd */
    bool is_sure;         /* its mark does not part sides */
} line_t;

/* Such as `A: 2`, `- A (2)` or `"&",2`. */
static line_t parse_line(span_t text)
{
    if (text.size > 5 && strchr("-*", *text.start) && text.start[1] == ' ')
        text = trim(span_between(text.start + 1, span_end(text)));
    while (text.size > 3 && strchr(",;\"", span_end(text)[-1]))
        text.size--;
    bool is_quoted = text.size > 3 && *text.start == '"' && text.start[1] != ':';
    span_t letter = first_grapheme(span_between(text.start + is_quoted, span_end(text)));
    const char *end = span_end(letter) + (is_quoted && *span_end(letter) == '"'),
               *stop = span_end(text) - (span_end(text)[-1] == ')'), *digits = stop;
    while (digits > end && is_digit(digits[-1]))
        digits--;
    if (digits <= end)
        return (line_t){letter, {0}, false};
    span_t mark = trim(span_between(end, digits - (digits[-1] == '"')));
    bool is_sure = span_is_one_of(mark, stop < span_end(text) ? "(" : ":|=|x|\u00d7");
    bool fits = is_sure || (stop == span_end(text) &&
                            (mark.size ? span_is_one_of(mark, ",|;|-") : *text.start != '#'));
    return (line_t){letter, span_between(digits, fits ? stop : digits), is_sure};
}

/* Any character may be the letter, so a line is a comment only if it has no count. */
static line_t next_line(span_t *rest, place_t *place)
{
    while (rest->size) {
        place->line++;
        span_t text = trim(span_take(rest, '\n'));
        line_t line = text.size ? parse_line(text) : (line_t){0};
        if (line.count.size || (text.size && *text.start != '#'))
            return line;
    }
    return (line_t){0};
}

typedef struct {
    size_t lines, digits, long_counts;
    bool is_sure, are_sides, repeats; /* the last two are of the counts */
} census_t;

/* False unless each line has a count, and a letter of its own. */
static bool count_lines(const sides_t *sides, span_t rest, census_t *census)
{
    texts_t letters = {0}, counts = {0};
    bool fits = true;
    for (line_t line; fits && (line = next_line(&rest, &(place_t){0})).letter.size;
         census->lines++) {
        fits = line.count.size && !is_spelled(sides, line.count, true) &&
               texts_add(&letters, line.letter) < 2;
        census->digits += is_digit(*line.letter.start);
        census->long_counts += line.count.size > 1;
        census->is_sure &= line.is_sure;
        census->are_sides &= fits && symbols_are_needed(sides->reader->known, line.count);
        census->repeats |= fits && texts_add(&counts, line.count) > 1;
    }
    texts_free(&letters);
    texts_free(&counts);
    return fits && census->lines;
}

/* `A,2` could be a tile with two sides. It is one if the numbers are all symbols, or if the
 * file has only digits. */
bool is_stock(const sides_t *sides, const source_t *source)
{
    census_t census = {.is_sure = true, .are_sides = true};
    span_t rest = buffer_span(&source->text);
    if (!count_lines(sides, rest, &census))
        return false;
    /* A: 12 could be a name and two sides. */
    if ((census.is_sure && !(sides->needs_digits && census.long_counts == census.lines)) ||
        sides->reading->dialect->counts == CHOICE_YES)
        return true;
    place_t place = {source->name, 0};
    line_t first = next_line(&rest, &place);
    if (!census.is_sure && (census.digits == census.lines || census.are_sides)) {
        if (census.repeats && 2 * census.digits > census.lines) { /* else check_ends tells */
            trace_at(place, "each line is read as a tile, though its second number may be a count");
            offer("counts yes");
            confirm("counts no");
        }
        return false;
    }
    if (!census.repeats || sides->needs_digits)
        note_count(place, span_between(first.letter.start, span_end(first.count)));
    return true;
}

bool read_stock(reader_t *reader, const source_t *source)
{
    bool ok = true;
    span_t rest = buffer_span(&source->text);
    for (line_t line; ok && (line = next_line(&rest, &reader->place)).letter.size;) {
        count_t count = parse_count(line.count);
        ok = check_count(count, MFT_MAX_TILES, line.count, reader->place) &&
             add_side(reader, line.letter) && end_kind(reader, count.value);
    }
    return ok;
}
