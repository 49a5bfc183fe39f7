/* What a misread leaves in tiles. A side that no scenario has is usual, above all a letter, so it
 * is noted only where it looks like a slip or like something other than a side. */
#include <stdlib.h>
#include <string.h>

#include "read/tiles/sides.h"

enum { JUDGED_KINDS = 500, JUDGED_SLIPS = 200 };

/* Of the first kinds: how many have a number, or another text that is no symbol, at either end. */
typedef struct {
    size_t kinds, singles, counted, known, sides, unneeded_numbers, numbers[2], strangers[2];
    size_t doubled;       /* kinds that end in one symbol twice */
    uint32_t least, most; /* sides */
    uint32_t *uses;       /* by symbol */
} census_t;

static census_t count_kinds(const reader_t *reader, uint32_t first)
{
    census_t census = {
        .least = UINT32_MAX,
        .uses = allocate(mft_instance_symbol_count(reader->symbols->instance), sizeof(uint32_t))};
    for (uint32_t kind = first;
         kind < mft_tileset_kind_count(reader->tileset) && census.kinds < JUDGED_KINDS;
         kind++, census.kinds++) {
        uint32_t count = mft_tileset_side_count(reader->tileset, kind), known = 0;
        bool is_number_at[2] = {false, false};
        census.least = count < census.least ? count : census.least;
        census.most = count > census.most ? count : census.most;
        for (uint32_t side = 0; side < count; side++) {
            const char *symbol = mft_tileset_side(reader->tileset, kind, side);
            span_t text = span_of(symbol ? symbol : "");
            bool is_needed = symbols_are_needed(reader->known, text),
                 is_count = is_number(parse_count(text));
            known += is_needed;
            census.sides++;
            census.unneeded_numbers += is_count && !is_needed;
            if (symbol)
                census.uses[symbols_find(reader->symbols, text)]++;
            if (symbol && count > 1 && (!side || side + 1 == count)) {
                is_number_at[side > 0] = is_count;
                census.strangers[side > 0] += !is_needed && !is_count && !is_one_grapheme(text);
            }
        }
        const char *last = mft_tileset_side(reader->tileset, kind, count - 1),
                   *before = count > 1 ? mft_tileset_side(reader->tileset, kind, count - 2) : NULL;
        census.doubled += last && before && strcmp(last, before) == 0 && known == count;
        census.known += known > 0;
        census.singles += count == 1;
        census.counted += mft_tileset_copies(reader->tileset, kind) != 1;
        for (size_t end = 0; end < 2; end++)
            census.numbers[end] += is_number_at[end];
    }
    return census;
}

static bool check_ends(const sides_t *sides, const census_t *census)
{
    const reading_t *reading = sides->reading;
    for (size_t end = 0; end < 2 && !reading->has_header && reading->format == FORMAT_LIST &&
                         !reading->dialect->statement_count;
         end++) {
        bool counts = census->numbers[end] == census->kinds &&
                      2 * census->numbers[!end] <= census->kinds &&
                      reading->dialect->counts != CHOICE_NO && !sides->has_words;
        if (census->kinds < 2 || !census->known ||
            !(counts || (census->strangers[end] == census->kinds && !reading->dialect->names)))
            continue;
        uint32_t column = end ? census->most : 1;
        trace_at(top_place(reading), "the %s of each line is read as a side, though it may be a %s",
                 end ? "end" : "start", counts ? "count" : "name");
        if (counts)
            offer("count-column %u\ncounts yes", column);
        offer(end ? "skip-column %u" : "names yes\nskip-column %u", column);
        confirm(counts ? "counts no" : "names no");
        return true;
    }
    return false;
}

static void check_blocks(const sides_t *sides, const census_t *census)
{
    const reading_t *reading = sides->reading;
    place_t place = {reading->source.name, sides->has_words ? 0 : sides->block_line};
    if (!sides->reader->known->letters || reading->format != FORMAT_LIST || reading->has_header ||
        census->most < 2 ||
        !((sides->block_line && (census->least != census->most || !sides->has_words)) ||
          (sides->has_words && reading->dialect->has_one_side)))
        return;
    trace_at(place, "words are read as tiles of up to %u sides%s", census->most,
             census->least < census->most ? ", though their lengths differ" : "");
    if (count_sides(sides, heading(reading, 0)) < 2)
        offer("header yes");
    if (sides->has_words)
        offer("format letters\nskip-column 2\nnames yes");
}

/* Whether two words differ by one letter, or by the order of two. */
static bool are_alike(span_t a, span_t b)
{
    for (; a.size && b.size && *a.start == *b.start; a.size--, b.size--)
        a.start++, b.start++;
    for (; a.size && b.size && span_end(a)[-1] == span_end(b)[-1]; b.size--)
        a.size--;
    return (a.size < 2 && b.size < 2 && (has_letter(a) || has_letter(b))) ||
           (a.size == 2 && b.size == 2 && a.start[0] == b.start[1] && a.start[1] == b.start[0]);
}

static bool is_slip(symbols_t *known, span_t text)
{
    if (text.size < 4 || known->needed_count > JUDGED_KINDS)
        return false;
    buffer_t own = {0};
    bool found = false;
    buffer_append(&own, symbols_key(known, text));
    for (uint32_t id = 0; !found && id < known->needed_count; id++)
        found = are_alike(buffer_span(&own), symbols_key(known, symbols_text(known, id)));
    free(own.bytes);
    return found;
}

static void check_strangers(const sides_t *sides, const census_t *census, uint32_t first)
{
    const reader_t *reader = sides->reader;
    buffer_t list = {0};
    place_t place = {reader->place.name, 0};
    for (uint32_t id = first; id < mft_instance_symbol_count(reader->symbols->instance); id++) {
        span_t text = symbols_text(reader->symbols, id), rest = text;
        bool is_mark = next_token(&rest).kind == TOKEN_MARK,
             is_compound = rest.size && (count_sides(sides, text) || is_mark);
        bool is_rare =
            census->uses[id] == 1 && !is_one_grapheme(text) &&
            sides->reading->format != FORMAT_WIDE &&
            (!sides->reading->has_header || sides->at_marks || sides->reading->dialect->header);
        if (symbols_are_needed(reader->known, text) || symbols_find_blank(reader->known, text) ||
            !(is_mark || is_compound || is_rare || !census->known ||
              (id - first < JUDGED_SLIPS && is_slip(reader->known, text))))
            continue;
        place.line = list.size ? place.line : reader->symbols->origins[id].line;
        if (list.size < 100)
            buffer_format(&list, "%s\"%.*s\"", list.size ? ", " : "", EXCERPT(text));
    }
    if (list.size) {
        trace_at(place, "no scenario has %s%s; check the spelling", list.bytes,
                 list.size < 100 ? "" : " and others");
        if (place.line == top_place(sides->reading).line &&
            !count_sides(sides, heading(sides->reading, 0)))
            offer("header yes");
    }
    free(list.bytes);
}

/* A stock in a form that is not known leaves its counts as sides, or makes one tile of it all. */
static void check_stock(const sides_t *sides, const census_t *census)
{
    const reader_t *reader = sides->reader;
    bool repeats = false;
    for (uint32_t id = 0; id < mft_instance_symbol_count(reader->symbols->instance); id++)
        repeats |= census->uses[id] > 1;
    place_t place = {reader->place.name, 0};
    if (!sides->needs_digits && 3 * census->unneeded_numbers >= census->sides && census->most > 1 &&
        sides->reading->dialect->counts != CHOICE_NO) {
        trace_at(place, "many sides are numbers, which no scenario has; write a stock as \"A: 2\"");
        offer("counts yes");
        confirm("counts no");
    } else if (census->kinds == 1 &&
               (sides->reading->format == FORMAT_WIDE ? !sides->reader->name.size
                                                      : census->most > 2 && repeats)) {
        trace_at(place, "all is read as one tile; write a stock as \"A: 2\"");
        if (reader->known->letters)
            offer("format letters");
    } else if (2 * census->doubled >= census->kinds && census->least < census->most &&
               sides->reading->format == FORMAT_LIST && !sides->has_words) {
        trace_at(place,
                 "tiles have a symbol on several sides; write three such tiles as \"3x a, b\"");
        confirm("literal");
    }
}

/* A tile may have been written a side to a line, and then each side would pass for a tile. */
static void check_paragraphs(const sides_t *sides, const census_t *census)
{
    const reading_t *reading = sides->reading;
    size_t gaps = gaps_in_body(reading);
    if (reading->format != FORMAT_LIST || (reading->has_header && reading->source.is_spreadsheet) ||
        4 * census->singles < 3 * census->kinds || census->counted || sides->names.counts.count ||
        !gaps || 2 * gaps >= reading->grid.row_count)
        return;
    trace_at(top_place(reading), "each line is read as a tile, though each paragraph may be one");
    offer("format blocks");
    confirm("literal");
}

/* The marks around a side are left out, but they may say that the tile lacks it. */
static void check_denials(const sides_t *sides, const source_t *source)
{
    static const struct {
        const char *text;
        bool is_box; /* which is a bullet unless some are ticked */
    } marks[] = {{"[ ]", true}, {"\u2610", true},  {" -", false},
                 {"~~", false}, {"\u2717", false}, {"\u274c", false}};
    span_t rest = buffer_span(&source->text);
    bool has_ticks = span_find(rest, "[x]") || span_find(rest, "[X]") || span_find(rest, "\u2611");
    for (size_t line = 1; rest.size && sides->reading->format != FORMAT_WIDE; line++) {
        span_t text = span_take(&rest, '\n');
        for (size_t i = 0; i < COUNT_OF(marks) && *text.start != '#'; i++) {
            const char *no = span_find(text, marks[i].text);
            if (!no || (marks[i].is_box && !has_ticks) || (*no == ' ' && !is_letter(no[2])) ||
                symbols_find(sides->reader->symbols, span_of(marks[i].text)) != MFT_NO_SYMBOL)
                continue;
            trace_at((place_t){source->name, line},
                     "what has the mark \"%s\" is read like the rest", marks[i].text);
            return;
        }
    }
}

void check_name(sides_t *sides, span_t name)
{
    if (!name.size || sides->has_noted_name || sides->reading->is_own ||
        sides->reading->dialect->literal ||
        mft_tileset_kind_count(sides->reader->tileset) > JUDGED_ITEMS)
        return;
    /* What stands before a person's name may be the number of a row. */
    for (const char *slash; (slash = span_find(name, " / "));)
        name = span_between(slash + 3, span_end(name));
    span_t words = name;
    token_t first = next_token(&words);
    unsigned meaning = meaning_of(name);
    typed_t typed = find_count(name, TYPED_TIMES | TYPED_BRACKET);
    bool is_count = meaning & (MEANS_DEMAND | MEANS_COUNT) ||
                    (typed.style && typed.count.size < 3) ||
                    (is_digit(*name.start) && span_end(name)[-1] == 'x') ||
                    (first.kind == TOKEN_NUMBER && first.precedes_space && first.text.size < 3 &&
                     *trim(words).start != '-');
    bool is_label = meaning & (MEANS_TOTAL | MEANS_REMARK | MEANS_ANY_SYMBOL);
    if (!is_count && !is_label && texts_add(&sides->names, name) < 2)
        return;
    sides->has_noted_name = true;
    note_at(sides->reader->place, "\"%.*s\" is read as %s", EXCERPT(name),
            is_count   ? "the name of a tile, and not as a count"
            : is_label ? "the name of a tile"
                       : "the name of more than one tile");
    if (!is_count && !is_label && count_role(sides->reading, ROLE_NAME) > 1)
        offer("skip-column %s", handle_of(sides->reading, sides->reading->left).text);
}

/* Such a side would count as painted, and so as lost. */
static void check_blank_words(const reader_t *reader, uint32_t first_symbol)
{
    for (uint32_t id = first_symbol;
         reader->pads && id < mft_instance_symbol_count(reader->symbols->instance); id++) {
        span_t text = symbols_text(reader->symbols, id);
        if (span_is_one_of(text, "blank|empty|free|none|null|n/a|_|-|?|*|.|\u2013|\u2014")) {
            note_at((place_t){reader->place.name, reader->symbols->origins[id].line},
                    "\"%.*s\" is read as a symbol; write " BLANK_MARK " for a side to paint",
                    EXCERPT(text));
            return;
        }
    }
}

void check_tiles(const sides_t *sides, const source_t *source, uint32_t first,
                 uint32_t first_symbol)
{
    census_t census = count_kinds(sides->reader, first);
    if (census.kinds && !census.known && sides->reader->symbols != sides->reader->known)
        trace_at((place_t){0}, "the flags leave no sides");
    if (sides->reader->known->needed_count && !check_ends(sides, &census)) {
        check_paragraphs(sides, &census);
        check_denials(sides, source);
        check_blocks(sides, &census);
        check_stock(sides, &census);
        check_strangers(sides, &census, first_symbol);
    }
    check_blank_words(sides->reader, first_symbol);
    free(census.uses);
}
