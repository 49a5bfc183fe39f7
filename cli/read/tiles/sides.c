#include "read/tiles/sides.h"

#include <string.h>

enum { SYMBOL_TOKENS = 10, JUDGED_BYTES = 2000 };

typedef enum { PIECE_OTHER, PIECE_SIDE, PIECE_MARK } piece_kind_t;

typedef struct {
    span_t text;
    piece_kind_t kind;
    bool follows_space, follows_break, is_tight; /* a tight one has no space on either side */
} piece_t;

bool is_capitalized(span_t word)
{
    return word.size > 1 && *word.start >= 'A' && *word.start <= 'Z' && word.start[1] >= 'a';
}

bool is_spelled(const sides_t *sides, span_t number, bool follows_letter)
{
    size_t most = *number.start == '0' ? 1 : follows_letter ? 4 : 2;
    return sides->reader->known->letters && number.size > most && sides->needs_digits;
}

/* Any letter that stands alone is a side, and where letters stand in words, any word but a name. */
static bool is_letters(const sides_t *sides, token_t token)
{
    if (sides->has_words)
        return token.kind != TOKEN_MARK && token.text.size > 1 && !is_capitalized(token.text);
    return token.kind == TOKEN_WORD && is_one_grapheme(token.text);
}

static bool stands_alone(const source_t *source, const char *at)
{
    uintptr_t offset = (uintptr_t)at - (uintptr_t)source->text.bytes;
    return offset < source->text.size && (!offset || strchr(" \t\r\n/|,;(", at[-1])) &&
           strchr(" \t\n/|,;)", at[1]);
}

/* Punctuation that is seldom written between sides, if it is needed or stands among letters. */
static bool is_side_mark(const sides_t *sides, const char *at)
{
    symbols_t *known = sides->reader->known;
    bool fits =
        strchr("!?@$%&+", *at) ||
        (strchr("'.-", *at) && (sides->has_words || stands_alone(&sides->reading->source, at)));
    return (known->letters && strchr("!?@$%", *at)) ||
           (fits && symbols_are_needed(known, (span_t){at, 1}));
}

/* The longest symbol with which the text starts. It may end within a run of marks, as C++ does
 * before a comma. */
static span_t find_symbol(const sides_t *sides, span_t text)
{
    symbols_t *known = sides->reader->known;
    span_t found = {text.start, 0}, rest = text;
    size_t most = known->letters ? 1 : sides->most_tokens ? sides->most_tokens : SYMBOL_TOKENS;
    for (size_t i = 0; i < most && trim(rest).size; i++) {
        token_t token = next_token(&rest);
        const char *end = rest.start;
        while (i && token.kind == TOKEN_MARK && end > token.text.start + 1 &&
               strchr(",;/|)]}'\"", end[-1]) &&
               !symbols_are_needed(known, span_between(text.start, end)))
            end--;
        if (symbols_are_needed(known, span_between(text.start, end)))
            found = span_between(text.start, end);
    }
    return found;
}

/* The marks of a run that stand before the first one that is a side. */
static size_t count_plain_marks(const sides_t *sides, span_t run)
{
    size_t size = 0;
    while (size < run.size && !is_side_mark(sides, run.start + size))
        size++;
    return size;
}

/* Takes a symbol, or else a token; a run of marks only up to one that is a side. */
static piece_t next_piece(const sides_t *sides, span_t *rest)
{
    const char *start = rest->start, *end = span_end(*rest);
    token_t token = next_token(rest);
    span_t gap = span_between(start, token.text.start), side = {token.text.start, 0};
    bool is_mark = token.kind == TOKEN_MARK, has_letters = sides->reader->known->letters;
    size_t size = is_mark ? count_plain_marks(sides, token.text) : token.text.size;
    if (has_letters && !is_mark && is_letters(sides, token))
        side = token.text;
    else if (!has_letters || !is_mark || (token.follows_space && *side.start != *sides->outer))
        side = find_symbol(sides, span_between(side.start, end));
    if (is_mark && !size && !side.size)
        side.size = 1;
    piece_t piece = {{token.text.start, size},
                     is_mark ? PIECE_MARK : PIECE_OTHER,
                     gap.size,
                     span_find(gap, "\n") || span_find(gap, "\v") || span_find(gap, "\t"),
                     !gap.size && (size < token.text.size || !token.precedes_space)};
    if (side.size) {
        piece.text = side;
        piece.kind = PIECE_SIDE;
    }
    *rest = span_between(span_end(piece.text), end);
    return piece;
}

size_t count_sides(const sides_t *sides, span_t text)
{
    size_t count = 0;
    while (text.size && text.size < JUDGED_BYTES)
        count += next_piece(sides, &text).kind == PIECE_SIDE;
    return count;
}

static bool is_joining(piece_t piece)
{
    return piece.kind == PIECE_OTHER && meaning_of(piece.text) & MEANS_AND;
}

bool lists_side(const sides_t *sides, span_t text)
{
    bool is_clean = true, has_side = symbols_are_needed(sides->reader->known, text);
    for (text.size = has_side || text.size > JUDGED_BYTES ? 0 : text.size; text.size;) {
        piece_t piece = next_piece(sides, &text);
        bool parts = piece.kind == PIECE_MARK || is_joining(piece);
        if (parts && is_clean && has_side)
            break;
        has_side = !parts && (has_side || symbols_are_needed(sides->reader->known, piece.text));
        is_clean = parts || (is_clean && (piece.kind == PIECE_SIDE || is_digit(*piece.text.start)));
    }
    return is_clean && has_side;
}

static bool is_join(const sides_t *sides, piece_t mark)
{
    return mark.is_tight && *mark.text.start == '-'
               ? sides->inner == '-'
               : strchr(sides->joins, *mark.text.start) != NULL;
}

/* Whether the line is split at this piece. Marks within a word belong to it. */
static bool is_break(const sides_t *sides, piece_t piece, bool is_at_end)
{
    char first = *piece.text.start;
    if (piece.kind != PIECE_MARK)
        return !is_at_end && is_joining(piece) && strchr(sides->joins, '\1');
    return span_find(piece.text, sides->outer[0] ? sides->outer : "\n") || first == sides->inner ||
           (sides->at_marks && first != '*' &&
            (!piece.is_tight || is_at_end || strchr(",;|()[]{}", first)));
}

/* Marks that belong to the word before them, since c++ is not c, nor is `till?` surely till. */
static size_t suffix_size(piece_t piece)
{
    size_t size = strspn(piece.text.start, "+#?%");
    if (piece.follows_space || (piece.is_tight && size == 1 && span_is_one_of(piece.text, "+")))
        return 0; /* as in a+b */
    return size < piece.text.size ? size : piece.text.size;
}

span_t take_side(const sides_t *sides, span_t *text)
{
    span_t whole = *text = trim(*text);
    bool is_among_letters = sides->reader->known->letters && !sides->has_words;
    for (const char *end = whole.start; text->size; end = text->start) {
        piece_t piece = next_piece(sides, text);
        if (end > whole.start &&
            (piece.follows_break ||
             (piece.follows_space &&
              (sides->at_spaces || (is_among_letters && piece.kind == PIECE_SIDE))))) {
            *text = span_between(end, span_end(whole));
            return span_between(whole.start, end);
        }
        if (is_break(sides, piece, end == whole.start || !text->size))
            return span_between(whole.start, end + (end > whole.start ? suffix_size(piece) : 0));
    }
    return whole;
}

/* ---- The ends of a line ---- */

/* A number at an end is a count if the rest is one side, or if it is attached in another way than
 * the sides are; and if it is a symbol, only after a side and a colon. */
static typed_t find_bare_count(const sides_t *sides, span_t text, bool *is_sure)
{
    span_t rest = text;
    token_t first = next_token(&rest), last = first, before = {0};
    typed_t typed = {trim(rest), first.text,
                     first.kind == TOKEN_NUMBER && first.precedes_space ? TYPED_BARE : 0};
    for (; rest.size; last = next_token(&rest))
        before = last;
    if (before.kind == TOKEN_MARK && before.text.start == text.start &&
        is_ascii(span_end(before.text)[-1]))
        before.text = (span_t){span_end(before.text) - 1, 1}; /* as in &: 2 */
    char mark =
        (char)(last.kind == TOKEN_NUMBER && before.kind == TOKEN_MARK ? *before.text.start : ' ');
    if (last.kind == TOKEN_NUMBER && before.text.size && !strchr("*#", mark) &&
        mark != sides->inner)
        typed = (typed_t){trim(span_between(text.start, (mark == ' ' ? last : before).text.start)),
                          last.text, TYPED_BARE};
    if (!typed.symbol.size || is_spelled(sides, typed.count, is_one_grapheme(typed.symbol)))
        return (typed_t){0};
    rest = typed.symbol;
    bool is_single =
        (next_piece(sides, &rest).kind == PIECE_SIDE ||
         (sides->reader->known->letters && mark == ':' && is_one_grapheme(typed.symbol))) &&
        !rest.size;
    bool is_apart = mark == ' ' ? !sides->at_spaces : !strchr(sides->joins, mark);
    *is_sure = typed.style && (symbols_are_needed(sides->reader->known, typed.count)
                                   ? is_single && strchr(":=", mark)
                                   : is_single || (is_apart && count_sides(sides, typed.symbol)));
    return typed;
}

typed_t take_count(const sides_t *sides, span_t *text)
{
    const dialect_t *dialect = sides->reading->dialect;
    symbols_t *known = sides->reader->known;
    if (dialect->counts == CHOICE_NO || dialect->literal || symbols_are_needed(known, *text))
        return (typed_t){0};
    typed_t typed = find_count(*text, TYPED_TIMES | TYPED_BRACKET);
    span_t written = trim(typed.symbol.start == text->start
                              ? span_between(span_end(typed.symbol), span_end(*text))
                              : span_between(text->start, typed.symbol.start));
    /* Among letters that spaces part, a lone x is a side. */
    bool is_side = symbols_are_needed(known, written) ||
                   (typed.style == TYPED_BRACKET && is_year(parse_count(typed.count))) ||
                   (known->letters && sides->at_spaces && span_find(written, " ") &&
                    count_sides(sides, typed.symbol) > 1);
    if (!typed.style || is_side || !(*sides->outer || count_sides(sides, typed.symbol)))
        typed = sides->has_bare_counts ? find_bare_count(sides, *text, &is_side) : (typed_t){0};
    *text = typed.style ? typed.symbol : *text;
    return typed;
}

void note_count(place_t place, span_t text)
{
    note_at(place, "the number in \"%.*s\" is read as how many such tiles there are",
            EXCERPT(text));
    offer("counts no");
    confirm("counts yes");
}

/* A name may hold a letter or digit, as Cube 1 does, but does not start with a side. */
static bool is_name(const sides_t *sides, span_t text)
{
    span_t rest = text;
    piece_t first = next_piece(sides, &rest);
    return text.size && first.kind != PIECE_SIDE &&
           count_sides(sides, text) <= (count_sides(sides, rest) && trim(rest).size < 3);
}

/* Takes the words that are no sides from the start, and a number that follows them. */
static span_t take_lead(const sides_t *sides, span_t *text, uint32_t *number)
{
    span_t lead = {text->start, 0};
    for (span_t rest = *text; rest.size && lead.size < JUDGED_BYTES && !*number;) {
        piece_t piece = next_piece(sides, &rest);
        uint32_t value = 0;
        bool is_number = lead.size && (piece.kind != PIECE_SIDE || *lead.start == '#') &&
                         parse_digits(piece.text, &value);
        *number = is_number ? value : 0;
        if (!is_number && piece.kind != PIECE_OTHER && !span_is_one_of(piece.text, "#"))
            break;
        lead = span_between(lead.start, span_end(piece.text));
    }
    *text = trim(span_between(span_end(lead), span_end(*text)));
    return lead;
}

/* A name that no mark of the file sets off: one that ends in the line's number or in a colon
 * without a space, or words in front of letters. */
static span_t take_plain_name(const sides_t *sides, span_t *text)
{
    uint32_t number = 0;
    span_t rest = *text, name = take_lead(sides, &rest, &number), after = rest;
    piece_t next = next_piece(sides, &after);
    bool is_numbered = number && (sides->has_numbering || *name.start == '#');
    bool has_colon = span_is_one_of(next.text, ":|\uff1a") && count_sides(sides, after) > 1;
    bool leads_letters = sides->reader->known->letters && !sides->has_words && !number &&
                         !is_digit(*name.start) && next.kind == PIECE_SIDE && name.size > 2 &&
                         !sides->at_spaces;
    if (!name.size || !rest.size || !(is_numbered || has_colon || leads_letters))
        return span_of("");
    *text = next.kind == PIECE_MARK ? trim(after) : rest;
    return name;
}

span_t take_name(const sides_t *sides, span_t *text)
{
    const char *colon = *sides->outer ? span_find(*text, ": ") : NULL, *end = span_end(*text);
    span_t line = *text, name = span_between(line.start, colon ? colon : line.start);
    if (colon && (*sides->outer == ' ' || !span_find(name, sides->outer))) {
        *text = trim(span_between(colon + 1, end));
        return name;
    }
    const char *comment = *sides->outer ? span_find(line, " # ") : NULL;
    if (comment && !symbols_are_needed(sides->reader->known, span_of("#"))) {
        *text = trim(span_between(line.start, comment));
        return trim(span_between(comment + 3, end));
    }
    if (*sides->outer && (name = take_plain_name(sides, text)).size)
        return name;
    piece_t last = {.text = {line.start, 0}};
    const char *stop = end; /* of the last words */
    for (span_t rest = line;
         sides->at_marks && *sides->outer && line.size < JUDGED_BYTES && rest.size;) {
        piece_t piece = next_piece(sides, &rest);
        if (piece.kind != PIECE_MARK ||
            !is_break(sides, piece, piece.text.start == line.start || !rest.size))
            continue;
        name = trim(span_between(span_end(last.text), piece.text.start));
        if (!name.size || !rest.size) {
            if (name.size)
                stop = piece.text.start;
            else
                last = piece;
            continue;
        }
        if (last.text.start == line.start && !is_join(sides, piece) && is_name(sides, name) &&
            count_sides(sides, rest)) {
            *text = trim(rest);
            return name;
        }
        last = piece;
    }
    name = trim(span_between(span_end(last.text), stop > span_end(last.text) ? stop : end));
    if (last.text.start == line.start || is_join(sides, last) || !is_name(sides, name) ||
        !count_sides(sides, line))
        return span_of("");
    *text = trim(span_between(line.start, last.text.start));
    return name;
}

/* ---- Learning ---- */

typedef struct {
    size_t texts, worded, marked,
        counted;     /* those with words of letters, a mark beside a side, a bare count */
    size_t numbered; /* those whose name ends in their place among the lines */
    bool has_join, has_separated; /* a mark, or the separator, stands between two sides */
    span_t example;               /* of a count that could be something else */
} census_t;

static void count_words(sides_t *sides, census_t *census, span_t text)
{
    size_t lone = count_sides(sides, text);
    token_t first = next_token(&text);
    while (text.size && first.kind != TOKEN_WORD && is_one_grapheme(first.text))
        first = next_token(&text); /* past the line's number */
    census->worded += lone < 2 && !is_one_grapheme(first.text);
}

static void count_leads(sides_t *sides, census_t *census, span_t text)
{
    uint32_t number = 0;
    take_lead(sides, &text, &number);
    census->numbered += number == census->texts && text.size;
}

/* Two sides show what parts them. One side shows less, so that takes half the lines. */
static void count_gaps(sides_t *sides, census_t *census, span_t text)
{
    take_name(sides, &text);
    bool is_marked = false;
    for (piece_t before = {0}, gap = {0}, piece; text.size; before = gap, gap = piece) {
        piece = next_piece(sides, &text);
        bool is_mark =
            gap.kind == PIECE_MARK && *gap.text.start != *sides->outer && *gap.text.start != '*';
        bool joins = piece.kind == PIECE_SIDE && before.kind == PIECE_SIDE &&
                     (is_joining(gap) || (is_mark && !strchr("()[]{}:=", *gap.text.start)));
        is_marked |= is_mark && (!gap.is_tight || strchr(",;|()[]{}<", *gap.text.start)) &&
                     (piece.kind == PIECE_SIDE || before.kind == PIECE_SIDE ||
                      strchr("/|", *gap.text.start));
        is_marked |= (!text.size && piece.kind == PIECE_MARK && gap.kind == PIECE_SIDE &&
                      !sides->has_words) ||
                     (piece.kind == PIECE_SIDE && !before.text.size && gap.kind == PIECE_MARK &&
                      !sides->has_words);
        sides->at_spaces |=
            piece.kind == PIECE_SIDE && gap.kind == PIECE_SIDE && !piece.follows_break;
        census->has_separated |= piece.kind == PIECE_SIDE && before.kind == PIECE_SIDE &&
                                 gap.kind == PIECE_MARK && *gap.text.start == *sides->outer;
        census->has_join |= joins || piece.follows_break ||
                            (is_mark && !gap.is_tight && strchr("/|", *gap.text.start));
        char mark = (char)(is_mark ? *gap.text.start : '\1'); /* for joining words */
        if (joins && gap.is_tight)
            sides->inner = mark;
        else if (joins && !strchr(sides->joins, mark) &&
                 strlen(sides->joins) + 1 < sizeof sides->joins)
            sides->joins[strlen(sides->joins)] = mark;
        sides->at_marks |= joins && is_mark && !gap.is_tight;
    }
    census->marked += is_marked;
}

static void count_numbers(sides_t *sides, census_t *census, span_t text)
{
    span_t rest = text;
    bool is_sure = false, is_first_sure = false;
    find_bare_count(sides, text, &is_sure);
    find_bare_count(sides, next_item(&rest, *sides->outer ? sides->outer : NULL, 0),
                    &is_first_sure);
    census->counted += (is_sure || is_first_sure) && !find_count(text, TYPED_TIMES).style;
    if (!census->example.size && is_sure && !span_find(text, ":") &&
        (count_sides(sides, text) == 1 || *text.start == '1'))
        census->example = text;
}

static void study(sides_t *sides, census_t *census, void (*visit)(sides_t *, census_t *, span_t))
{
    const reading_t *reading = sides->reading;
    census->texts = 0;
    for (size_t row = reading->top + reading->has_header; row < reading->grid.row_count; row++)
        for (size_t at = 0; at < reading->grid.rows[row].width && census->texts < JUDGED_ITEMS;
             at++) {
            span_t text = cell_at(reading, row, at);
            if (role_of(reading, at) == ROLE_SYMBOL && text.size && text.size < JUDGED_BYTES &&
                span_end(text)[-1] != ':') {
                census->texts++;
                visit(sides, census, text);
            }
        }
}

static size_t count_most_tokens(const symbols_t *known)
{
    size_t most = 0;
    for (uint32_t id = 0; id < known->needed_count; id++) {
        span_t rest = symbols_text(known, id);
        for (size_t count = 1; count <= SYMBOL_TOKENS && next_token(&rest).text.size; count++)
            most = count > most ? count : most;
    }
    return most;
}

void learn_sides(sides_t *sides)
{
    choice_t counts = sides->reading->dialect->counts;
    census_t census = {0};
    sides->most_tokens = count_most_tokens(sides->reader->known);
    strcpy(sides->joins, ",;/|");
    if (sides->reader->known->letters)
        study(sides, &census, count_words);
    sides->has_words = 2 * census.worded > census.texts;
    if (*sides->outer)
        study(sides, &census, count_leads);
    sides->has_numbering = census.numbered == census.texts && census.texts > 1;
    study(sides, &census, count_gaps);
    sides->at_marks |= census.marked && 2 * census.marked >= census.texts;
    /* Where commas or columns part the sides, Goblin Soldier is one that no scenario needs. */
    if (!sides->reader->known->letters &&
        (census.has_separated || count_role(sides->reading, ROLE_SYMBOL) > 1))
        sides->at_spaces = false;
    sides->at_spaces |= *sides->outer == ' ' && !census.has_join;
    sides->splits = *sides->outer || sides->at_marks || sides->at_spaces || census.has_join;
    if (*sides->outer && !counts && !sides->has_numbering)
        study(sides, &census, count_numbers);
    sides->has_bare_counts = counts == CHOICE_YES || 2 * census.counted > census.texts;
    if (sides->has_bare_counts && census.example.size)
        note_count(top_place(sides->reading), census.example);
}
