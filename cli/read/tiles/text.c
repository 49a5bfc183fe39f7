/* Lines such as `2 x [a | 6 (or 9) | "b|c" | (blank)]`. For the tiles to fill, a result has
 * `Al: add [b] to 1 x [a | (blank)]` and `Bo: keep 1 x [a | b]`, in which the name is optional. */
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

/* From an opening quote to the closing one, or to the end of the line. */
static const char *closing_quote(const char *at)
{
    for (at++; *at != '"' && *at != '\n'; at++)
        at += *at == '\\' && at[1] != '\n';
    return at;
}

/* What follows the word, or NULL if the text does not start with it. */
static const char *after_word(const char *at, const char *word)
{
    size_t size = strlen(word);
    at = skip_spaces(at);
    return strncasecmp(at, word, size) == 0 && space_size(at + size) ? skip_spaces(at + size)
                                                                     : NULL;
}

/* How a line starts that is about tiles to fill. */
typedef struct {
    span_t name;
    const char *added; /* its bracket, after `add` */
    const char *kept;  /* its count, after `keep` */
} order_t;

static order_t parse_order(const char *line)
{
    const char *start = skip_spaces(line), *end = *start == '"' ? closing_quote(start) : start;
    end += strcspn(end, ":[\n");
    order_t order = {span_between(start, *end == ':' ? end : start), NULL, NULL};
    const char *rest = *end == ':' ? end + 1 : start;
    const char *added = after_word(rest, "add"), *kept = after_word(rest, "keep");
    order.added = added && *added == '[' && *start != '#' ? added : NULL;
    order.kept = kept && open_bracket(kept, &(span_t){0}) && *start != '#' ? kept : NULL;
    return order;
}

bool has_orders(const source_t *source)
{
    span_t count;
    for (const char *line = source->text.bytes; *line; line = strchr(line, '\n') + 1) {
        order_t order = parse_order(line);
        const char *to =
            order.added ? span_find((span_t){line, strcspn(line, "\n")}, "] to ") : NULL;
        if (order.kept || (to && open_bracket(to + 5, &count)))
            return true;
    }
    return false;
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
    return is_empty || has_orders(source);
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
    return !side.size || span_is_one_of(side, BLANK_MARK)
               ? add_blank(reader)
               : add_side(reader, span_between(side.start, at));
}

/* Moves `at` from an opening bracket past the closing one, or sets it to NULL. */
static bool read_brackets(reader_t *reader, const char **at)
{
    while (*at && **at != ']' && **at != '\n') {
        const char *end = side_end(*at + 1);
        if (*end != '\n' && !read_text_side(reader, trim(span_between(*at + 1, end))))
            return false;
        *at = end;
    }
    *at = *at && **at == ']' ? *at + 1 : NULL;
    return true;
}

/* Where the tile starts that symbols are added to, or NULL. */
static const char *skip_added(const char *at)
{
    while (*at != ']' && *at != '\n')
        at = side_end(at + 1);
    return *at == ']' ? after_word(at + 1, "to") : NULL;
}

static bool end_order(reader_t *reader, order_t order, uint64_t count)
{
    size_t given = reader->side_count;
    if (!read_brackets(reader, &order.added))
        return false;
    reader->name = trim(order.name);
    if (reader->name.size && *reader->name.start == '"') {
        span_t quoted = span_between(reader->name.start + 1, closing_quote(reader->name.start));
        if (!unescape(&reader->unescaped, quoted))
            return fail_at(reader->place, "\"%.*s\" has a malformed escape", EXCERPT(quoted));
        reader->name = buffer_span(&reader->unescaped);
    }
    bool ok = end_filled_kind(reader, count, reader->side_count - given);
    reader->name = span_of("");
    return ok;
}

static bool read_text_line(reader_t *reader, const char *line)
{
    if (strchr("#\n", *skip_spaces(line)))
        return true;
    order_t order = parse_order(line);
    const char *at = order.added ? skip_added(order.added) : order.kept ? order.kept : line;
    span_t count = {0};
    at = at ? open_bracket(at, &count) : NULL;
    if (!read_brackets(reader, &at))
        return false;
    if (!at || !strchr("#\n", *skip_spaces(at)))
        return fail_at(reader->place, "expected a tile such as 2 x [a | b], or a # comment");
    count_t copies = parse_count(count);
    return check_count(copies, MFT_MAX_TILES, count, reader->place) &&
           (order.added || order.kept ? end_order(reader, order, copies.value)
                                      : end_kind(reader, copies.value));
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
