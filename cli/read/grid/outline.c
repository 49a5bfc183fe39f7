#include "read/grid/outline.h"

#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "read/grid/grid.h"

enum { BULLET = -1, MAX_NUMBER_DIGITS = 7, MOST_SKIPPED = 3, MAX_HEADING_BYTES = 200 };

typedef struct {
    span_t text;   /* past the marker */
    span_t marker; /* empty if there is none */
    long number;   /* its value, or BULLET */
    bool follows_gap;
    const char *next;
} line_t;

/* What the first lines show. */
typedef struct {
    outline_t asked;
    bool has_markers, has_brackets;
    bool has_headings; /* the first line has no marker, and is not the only one above a marker */
    bool has_sections; /* and no gaps set those lines off */
} evidence_t;

static const char *past(const char *at, const char *marks)
{
    for (span_t rest = span_of(marks); rest.size;) {
        span_t mark = span_take(&rest, '|');
        if (strncmp(at, mark.start, mark.size) == 0)
            return at + mark.size;
    }
    return NULL;
}

static const char *past_bullet(const char *at)
{
    const char *end = past(at, "- [ ]|- [x]|[ ]|[x]|-|*|+|\u2013|\u2014");
    return end && space_size(end)
               ? end
               : past(at, "\u2022|\u00b7|\u25e6|\u25aa|\u2023|\u2043|\u30fb|\u2610|\uf0b7");
}

/* Such as `1.`, `1)`, `(1)` or `a)`. Among words also `1:` and `1 -`. */
static const char *past_number(const char *at, bool has_words, long *number)
{
    at += *at == '(';
    if (*at >= 'a' && *at <= 'z' && at[1] == ')') {
        *number = *at - 'a' + 1;
        return at + 2;
    }
    size_t digits = strspn(at, "0123456789");
    if (!digits || digits > MAX_NUMBER_DIGITS)
        return NULL;
    *number = strtol(at, NULL, 10);
    const char *end = past(at + digits, ".)|.|)|\u3001|\uff0e|\uff09");
    end = end || !has_words ? end : past(at + digits, ":| -| \u2013");
    return end && !is_digit(*end) ? end : NULL;
}

/* The next line that is not empty, or one without text at the end of the file. */
static line_t read_line(const char *at, bool has_words)
{
    line_t line = {.text = {at, 0}, .next = at};
    while (*line.next && !line.text.size) {
        line.follows_gap = line.next > at;
        line.text = trim(span_between(line.next, strchr(line.next, '\n')));
        line.next = strchr(line.next, '\n') + 1;
    }
    const char *start = line.text.start, *rest = past_bullet(start);
    line.number = BULLET;
    rest = rest ? rest : past_number(start, has_words, &line.number);
    if (rest && rest < span_end(line.text)) {
        line.marker = span_between(start, rest);
        line.text = trim(span_between(rest, span_end(line.text)));
    }
    return line;
}

bool is_rule(span_t text)
{
    const char *at = text.start;
    while (at < span_end(text) && (strchr("-=_~*+:| ", *at) || past(at, "\u2014|\u2500|\u2550")))
        next_character(&at);
    return at >= span_end(text) && text.size > 2;
}

/* The mark that ends a name is the first before a space, or else the first. */
static span_t take_name(span_t *text, const char *mark)
{
    const char *start = text->start + strspn(text->start, "([{<*=");
    const char *end = mark && start < span_end(*text)
                          ? span_find(span_between(start, span_end(*text)), mark)
                          : NULL;
    for (const char *at = end; at && !space_size(end + strlen(mark));
         at = span_find(span_between(at + 1, span_end(*text)), mark))
        end = space_size(at + strlen(mark)) ? at : end;
    if (!end)
        return (span_t){0};

    *text = trim(span_between(end + strlen(mark), span_end(*text)));
    return span_between(start, end);
}

/* Takes off the one pair of brackets that ends the text, and any name before it. In `( 1 + 2 )`
 * they are symbols. */
static bool take_brackets(span_t *text, span_t *name)
{
    const char *end = span_end(*text) - 1;
    end -= text->size > 1 && strchr(",;.", *end);
    const char *pair = text->size && strchr("}])", *end) ? strchr("}{][)(", *end) : NULL;
    const char *start = pair ? memchr(text->start, pair[1], text->size) : NULL;
    span_t before = trim(span_between(text->start, start ? start : text->start));
    if (!start || strchr(start, *end) != end ||
        (*end == ')' && start[1] == ' ' && !span_find(*text, ",")) ||
        (before.size && (name->start || !strchr(":=", span_end(before)[-1]))))
        return false;
    *name = name->start ? *name : (span_t){before.start, before.size - (before.size > 0)};
    *text = span_between(start + 1, end);
    return true;
}

static bool ends_with_colon(span_t text)
{
    return text.size && span_end(text)[-1] == ':' && has_letter(text);
}

/* A line without a marker is data, unless its place shows that it heads the lines below. */
static bool is_heading(const evidence_t *evidence, line_t line, line_t below, bool is_first)
{
    bool has_words = evidence->asked.has_words;
    if (line.marker.size || line.text.size > MAX_HEADING_BYTES)
        return false;
    if (ends_with_colon(line.text) || (is_rule(line.text) && below.text.size) ||
        (is_rule(below.text) && *below.next) || (has_words && *line.text.start == '#'))
        return true;
    if (!below.marker.size || below.number > 1 || (!has_words && span_find(line.text, ": ")))
        return false;
    if (below.number == 1 || (is_first && below.follows_gap))
        return true;
    bool leads = evidence->has_sections || is_first || line.follows_gap;
    if (!has_words && span_find(below.text, ","))
        return leads && !span_find(line.text, ",");
    return leads && evidence->has_headings;
}

/* Numbers count up from 1, and do not belong to their text as in `1. May` and `2. May`. A few may
 * have been deleted. A sign is no bullet before digits alone, or among other signs. */
static bool is_marker(line_t line, line_t last, bool may_restart)
{
    const char *start = line.text.start, *end = span_end(line.text);
    if (line.number == BULLET)
        return line.marker.size > 1 ||
               !((strchr("-*+", *start) && space_size(start + 1)) ||
                 (line.text.size > 1 && end[-2] == ' ' && strchr("-*+", end[-1])) ||
                 (is_digit(*start) && !has_letter(line.text) && !span_find(line.text, ", ")));
    if (line.number <= 1)
        return !last.marker.size || may_restart;
    return last.marker.size && line.number > last.number &&
           line.number <= last.number + (last.number > 1 ? MOST_SKIPPED : 1) &&
           !(line.number == 2 && span_equals(line.text, last.text));
}

static evidence_t survey_lines(const source_t *source, outline_t asked)
{
    size_t lines = 0, marked = 0, heads = 0, spaced_heads = 0, bracketed = 0;
    bool is_sound = asked.may_have_markers, rises = false, starts_bare = false;
    line_t above = {0}, numbered = {0};
    for (line_t line = read_line(source->text.bytes, asked.has_words);
         line.text.size && lines < GRID_ROWS; line = read_line(line.next, asked.has_words)) {
        if (!line.marker.size && !asked.has_words && *line.text.start == '#')
            continue;
        starts_bare |= !lines++ && !line.marker.size;
        span_t text = line.text, name = take_name(&text, asked.name_mark);
        bracketed += take_brackets(&text, &name);
        if (line.marker.size) {
            is_sound &= is_marker(line, numbered,
                                  !above.marker.size || line.follows_gap || numbered.number > 1);
            marked += line.number == BULLET && !is_ascii(*line.marker.start) ? 2 : 1;
            heads += lines > 1 && !above.marker.size;
            spaced_heads += lines > 2 && !above.marker.size && above.follows_gap;
            rises |= line.number != 0 && line.number != 1;
            numbered = line.number == BULLET ? numbered : line;
        }
        above = line;
    }
    return (evidence_t){
        asked, .has_markers = is_sound && rises && marked >= 2 && 3 * marked >= 2 * (lines - heads),
        .has_brackets = asked.may_have_brackets && 2 * bracketed > lines,
        .has_headings = starts_bare && heads > 1,
        .has_sections = starts_bare && heads > 1 && !spaced_heads};
}

static void append_line(buffer_t *out, const evidence_t *evidence, span_t text)
{
    span_t name = take_name(&text, evidence->asked.name_mark);
    if (evidence->has_brackets)
        take_brackets(&text, &name);
    if (name.start || *text.start == '#') { /* after a marker, a # starts no comment */
        buffer_append(out, name.start ? name : span_of(""));
        buffer_append_byte(out, '\r');
    }
    buffer_append(out, text);
}

bool remove_outline(const source_t *source, outline_t outline, buffer_t *out)
{
    evidence_t evidence = survey_lines(source, outline);
    const char *at = source->text.bytes;
    line_t line = read_line(at, outline.has_words), below = read_line(line.next, outline.has_words);
    /* Without markers, only words can show a heading: by a colon that the next line lacks. */
    bool has_colons = outline.has_words && outline.may_have_markers && ends_with_colon(line.text) &&
                      below.text.size && !ends_with_colon(below.text);
    const char *rule = outline.has_header && is_rule(below.text) ? below.next : NULL;
    if (!evidence.has_markers && !evidence.has_brackets && !has_colons && !rule &&
        !outline.has_blocks && !outline.name_mark)
        return false;
    place_t place = {source->name, 1};
    for (bool is_first = true, noted = false; line.text.size;
         line = below, below = read_line(line.next, outline.has_words)) {
        for (; strchr(at, '\n') + 1 < line.next; at = strchr(at, '\n') + 1, place.line++)
            buffer_append_byte(out, '\n');
        span_t whole = span_between(at, line.next - 1);
        if (!outline.has_words && !line.marker.size && *line.text.start == '#') {
            buffer_append(out, whole);
            continue;
        }
        if (evidence.has_markers
                ? is_heading(&evidence, line, below, is_first)
                : (has_colons && ends_with_colon(line.text)) ||
                      (outline.has_blocks && is_rule(below.text) && !below.follows_gap)) {
            buffer_append(out,
                          (span_t){line.text.start, line.text.size - ends_with_colon(line.text)});
            buffer_append_byte(out, '\r');
        } else if (line.next != rule && !(outline.has_blocks && is_rule(line.text))) {
            if (evidence.has_markers && !line.marker.size && !noted &&
                !(is_first && outline.has_header)) {
                noted = true;
                note_at(place, "\"%.*s\" has no bullet or number, and is read like the other lines",
                        EXCERPT(line.text));
                if (is_first)
                    offer("header yes");
            }
            append_line(out, &evidence,
                        evidence.has_markers || !line.marker.size ? line.text : trim(whole));
        }
        is_first = false;
    }
    buffer_append_byte(out, '\n');
    return true;
}
