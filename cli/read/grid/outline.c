#include "read/grid/outline.h"

#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "read/grid/count.h"
#include "read/grid/grid.h"

enum { BULLET = -1, MAX_NUMBER_DIGITS = 7, MOST_SKIPPED = 3, MAX_HEADING_BYTES = 200 };

typedef struct {
    span_t text;   /* past the marker */
    span_t marker; /* empty if there is none */
    long number;   /* its value, or BULLET */
    const char *next;
} line_t;

static const char *past(const char *at, const char *const *marks)
{
    for (; *marks; marks++)
        if (strncmp(at, *marks, strlen(*marks)) == 0)
            return at + strlen(*marks);
    return NULL;
}

static const char *past_bullet(const char *at)
{
    static const char *const plain[] = {"- [ ]", "- [x]", "[ ]",    "[x]",    "-",
                                        "*",     "+",     "\u2013", "\u2014", NULL};
    static const char *const drawn[] = {"\u2022", "\u00b7", "\u25e6", "\u25aa", "\u2023",
                                        "\u2043", "\u30fb", "\u2610", "\uf0b7", NULL};
    const char *end = past(at, plain);
    return end && space_size(end) ? end : past(at, drawn);
}

/* Such as `1.`, `1)`, `(1)` or `a)`. Among words also `1:` and `1 -`. */
static const char *past_number(const char *at, bool has_words, long *number)
{
    static const char *const ends[] = {".)", ".", ")", "\u3001", "\uff0e", "\uff09", NULL};
    static const char *const word_ends[] = {":", " -", " \u2013", NULL};
    at += *at == '(';
    if (*at >= 'a' && *at <= 'z' && at[1] == ')') {
        *number = *at - 'a' + 1;
        return at + 2;
    }
    size_t digits = strspn(at, "0123456789");
    if (!digits || digits > MAX_NUMBER_DIGITS)
        return NULL;
    *number = strtol(at, NULL, 10);
    const char *end = past(at + digits, ends);
    end = end || !has_words ? end : past(at + digits, word_ends);
    return end && !is_digit(*end) ? end : NULL;
}

static line_t read_line(const char *start, bool has_words)
{
    const char *end = strchr(start, '\n');
    line_t line = {.text = trim(span_between(start, end)), .number = BULLET, .next = end + 1};
    const char *at = line.text.start, *rest = past_bullet(at);
    rest = rest ? rest : past_number(at, has_words, &line.number);
    if (rest && rest < span_end(line.text)) {
        line.marker = span_between(at, rest);
        line.text = trim(span_between(rest, end));
    }
    return line;
}

static line_t next_filled_line(const char *at, bool has_words)
{
    line_t line = {.text = {"", 0}, .next = at};
    while (*line.next && !line.text.size)
        line = read_line(line.next, has_words);
    return line;
}

static bool ends_with_colon(span_t text)
{
    return span_end(text)[-1] == ':' && has_letter(text);
}

static bool is_heading(line_t line, bool has_words, bool has_markers)
{
    if (line.marker.size || !line.text.size || line.text.size > MAX_HEADING_BYTES)
        return false;
    if (ends_with_colon(line.text) || !has_markers)
        return ends_with_colon(line.text);
    if (*line.text.start == '#')
        return true;
    line_t below = next_filled_line(line.next, has_words);
    return below.marker.size && below.number <= 1 && (has_words || !span_find(line.text, ": "));
}

/* A sign is no bullet before a number, or if signs are among the items, as in `+ - +`. */
static bool is_sign(line_t line)
{
    const char *start = line.text.start, *end = span_end(line.text);
    return line.marker.size == 1 &&
           (is_number(parse_count(line.text)) || (strchr("-*+", *start) && space_size(start + 1)) ||
            (line.text.size > 1 && end[-2] == ' ' && strchr("-*+", end[-1])));
}

/* Numbers count up from 1, and do not belong to their text as in `1. May` and `2. May`. A few may
 * have been deleted. */
static bool follows(line_t line, line_t last, bool may_restart)
{
    if (line.number <= 1)
        return !last.marker.size || may_restart;
    return last.marker.size && line.number > last.number &&
           line.number <= last.number + MOST_SKIPPED &&
           !(line.number == 2 && span_equals(line.text, last.text));
}

static bool has_markers(const source_t *source, bool has_words)
{
    size_t marked = 0, headings = 0, strays = 0;
    line_t last = {0}; /* with a number */
    bool was_marked = false;
    const char *at = source->text.bytes;
    for (size_t i = 0; i < GRID_ROWS && *at; i++) {
        line_t line = next_filled_line(at, has_words);
        bool is_bullet = line.number == BULLET,
             restarts = !was_marked || *at == '\n' || last.number > 1;
        at = line.next;
        was_marked = line.marker.size;
        if (!line.marker.size) {
            bool is_comment = !has_words && *line.text.start == '#';
            *(is_heading(line, has_words, true) ? &headings : &strays) +=
                line.text.size && !is_comment;
            continue;
        }
        if (is_bullet ? is_sign(line) : !follows(line, last, restarts))
            return false;
        marked += is_bullet && !is_ascii(*line.marker.start) ? 2 : 1;
        last = is_bullet ? last : line;
    }
    return marked >= 2 && marked > headings && marked > 2 * strays;
}

static void append_heading(buffer_t *out, span_t text)
{
    if (*text.start == '#' || *text.start == '"') { /* a comment, or a name already */
        buffer_append(out, text);
        return;
    }
    text.size -= span_end(text)[-1] == ':';
    buffer_append_byte(out, '"');
    for (const char *at = text.start; at < span_end(text); at++)
        buffer_append(out, *at == '"' ? span_of("\"\"") : (span_t){at, 1});
    buffer_append(out, span_of("\":"));
}

/* Without markers, only a list of words can show a heading: by a colon that the next line lacks. */
static bool starts_with_heading(const source_t *source)
{
    line_t first = next_filled_line(source->text.bytes, true);
    line_t second = next_filled_line(first.next, true);
    return is_heading(first, true, false) && second.text.size && !ends_with_colon(second.text);
}

bool remove_outline(source_t *source, bool has_words, const char *prefix)
{
    bool is_marked = has_markers(source, has_words), noted = false;
    if (!is_marked && !(has_words && starts_with_heading(source)))
        return false;
    buffer_t text = {0};
    place_t place = {source->name, 1};
    for (const char *at = source->text.bytes; *at; place.line++) {
        line_t line = read_line(at, has_words);
        if (!is_heading(line, has_words, is_marked)) {
            buffer_append(&text, is_marked ? line.text : span_between(at, line.next - 1));
        } else if (!has_words) {
            append_heading(&text, line.text);
        } else if (!noted) {
            noted = true;
            note_at(place,
                    "\"%.*s\" is skipped as a heading, like any such line; %sliteral reads it",
                    EXCERPT(line.text), prefix);
        }
        buffer_append_byte(&text, '\n');
        at = line.next;
    }
    free(source->text.bytes);
    source->text = text;
    return true;
}
