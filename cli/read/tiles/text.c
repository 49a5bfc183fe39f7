/* Lines such as `2 x [a | 6 (or 9) | "b|c" | (blank)]`. */
#include <string.h>
#include <strings.h>

#include "read/tiles/reader.h"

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

bool is_text(const source_t *source)
{
    span_t count;
    bool is_empty =
        strncmp(source->text.bytes, "# 0 tiles", 9) == 0; /* an answer of comments alone */
    for (const char *line = source->text.bytes; *line; line = strchr(line, '\n') + 1) {
        if (open_bracket(line, &count))
            return true;
        is_empty &= strchr("#\n", *line) != NULL;
    }
    return is_empty;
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
    count_t copies = parse_count(count);
    return check_count(copies, MFT_MAX_TILES, count, reader->place) &&
           end_kind(reader, copies.value);
}

bool read_text(reader_t *reader, const source_t *source)
{
    for (const char *line = source->text.bytes; *line; line = strchr(line, '\n') + 1) {
        reader->place.line++;
        if (!read_text_line(reader, line))
            return false;
    }
    return true;
}
