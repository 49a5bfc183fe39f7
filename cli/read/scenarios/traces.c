/* Traces in the scenarios as a whole: too little sharing, and lines or places unlike the others. */
#include <stdlib.h>
#include <string.h>

#include "read/scenarios/check.h"

span_t text_of(const check_t *check, uint32_t id)
{
    span_t text = symbols_text(check->symbols, id);
    bool is_meant = check->reading->dialect->counts == CHOICE_NO && find_count(text, ~0u).style;
    return is_meant || check->symbols->origins[id].is_quoted ? span_of("") : text;
}

bool trace(const check_t *check, uint32_t id, const char *what, const char *offers)
{
    place_t place = {check->reading->source.name, check->symbols->origins[id].line};
    span_t text = symbols_text(check->symbols, id);
    trace_at(place, "\"%.*s\" is read as a symbol, though %s", EXCERPT(text), what);
    offer("%s", offers);
    return true;
}

bool is_word(span_t text)
{
    size_t letters = 0;
    for (const char *at = text.start; at < span_end(text) && letters < 2;)
        letters += is_letter(next_character(&at));
    return letters == 2;
}

/* ---- Too little sharing ---- */

/* Whether any two lines are the same or share nothing, as lines of one symbol each would. */
static bool are_phrases(const check_t *check)
{
    uint32_t *firsts = allocate(check->distinct, sizeof *firsts);
    bool are_apart = true;
    EACH_SCENARIO (check, row)
        for (size_t i = 0; i < row->count; i++) {
            uint32_t *first = &firsts[row->ids[i]];
            are_apart &= (!*first || *first == *row->ids + 1) &&
                         check->uses[row->ids[i]] == check->uses[*row->ids];
            *first = *row->ids + 1;
        }
    free(firsts);
    return are_apart;
}

static bool check_singles(const check_t *check)
{
    const reading_t *reading = check->reading;
    bool is_json = reading->format == FORMAT_JSON,
         has_gaps = reading->has_headings || (check->gaps && 2 * check->gaps < check->count);
    bool is_deliberate = (check->named && !is_json && !reading->has_headings && !check->is_trial) ||
                         (check->counted == check->count && reading->styles == TYPED_STAR);
    if (check->is_spaced && check->singles < check->count && check->count > 3 && !check->named &&
        !reading->dialect->separator && 2 * check->words > check->items &&
        check->distinct < check->items && are_phrases(check))
        return trace(check, *check->rows->ids, "words come again only in the same line",
                     has_gaps ? "format blocks\nformat blocks\tnames yes" : "separator comma");
    if (5 * check->singles >= 3 * check->count && (check->words || has_gaps) && !is_deliberate) {
        trace(check, *check->rows->ids, "nearly every scenario then has just one",
              has_gaps ? "format blocks\nformat blocks\tnames yes" : "");
        offer(!check->may_be_words || 10 * (size_t)check->distinct < 9 * check->items || has_gaps ||
                      reading->separator != ' '
                  ? "counts yes"
                  : "counts yes\nwords");
        if (span_find(symbols_text(check->symbols, 0), ","))
            offer("symbol-column 1");
        offer_marks(text_of(check, 0));
        return true;
    }
    bool is_split =
        check->is_spaced
            ? check->count > 1 && !reading->dialect->separator && reading->styles == TYPED_STAR
            : is_json && check->count == 1 && !strstr(reading->source.text.bytes, "\"symbols\"");
    return is_split && 2 * check->words > check->items &&
           4 * (size_t)check->distinct > 3 * check->items && check->singles < check->count &&
           check->counted <= check->count &&
           (!check->named || check->counted || 2 * check->singles >= check->count) &&
           trace(check, *check->rows->ids, "hardly any word comes again",
                 !check->may_be_words ? "separator comma"
                                      : "words\nseparator comma\nformat blocks");
}

/* ---- Lines and places that are unlike the others ---- */

/* Between spaces, also with a unit, as in `imp 3x`. */
static bool is_numeral(const check_t *check, uint32_t id)
{
    span_t text = text_of(check, id);
    return is_number(parse_count(text)) ||
           (check->is_spaced && is_digit(*text.start) && !is_word(text) &&
            (span_end(text)[-1] == 'x' || !is_ascii(span_end(text)[-1])));
}

static bool check_numbers(const check_t *check)
{
    size_t on_top = 0;
    uint32_t id = 0;
    for (size_t i = 0; i < check->rows->count; i++)
        on_top += is_numeral(check, check->rows->ids[i]);
    while (check->numbers && !is_numeral(check, id))
        id++;
    size_t labels = check->count + (on_top ? 0 : check->rows->count);
    bool is_table = check->count > 1 && check->singles < check->count &&
                    check->numbers + labels >= check->items &&
                    (!on_top || (check->is_even && check->reading->source.is_spreadsheet));
    bool are_counts = check->words ? 2 * check->numbers >= check->count
                                   : check->named && check->singles == check->count &&
                                         check->numbers == check->count;
    if (!check->numbers || !(is_table || are_counts))
        return false;
    trace(check, id, "it may be a count", "counts yes\nformat blocks\tcounts yes");
    if (!check->named && check->is_even && !check->gaps)
        offer(is_table ? "format table\nnames yes\nformat wide\theader no"
                       : "format table\nnames yes\nformat long");
    return true;
}

/* First symbols that stand nowhere else may be names, and one that is always last but one joins. */
static bool check_places(const check_t *check)
{
    uint32_t *firsts = allocate(check->distinct, sizeof *firsts),
             joining = check->rows->ids[check->rows->count - 2];
    size_t names = 0, crossings = 0, marked = 0, others = 0, dates = 0, joined = 0;
    EACH_SCENARIO (check, row) {
        names += !firsts[*row->ids]++;
        dates += is_calendar(text_of(check, *row->ids));
        joined += row->count > 2 && row->ids[row->count - 2] == joining;
    }
    for (uint32_t id = 0; id < check->distinct; id++) {
        span_t text = text_of(check, id);
        crossings += firsts[id] && firsts[id] < check->uses[id];
        *(firsts[id] ? &marked : &others) +=
            (*text.start >= 'A' && *text.start <= 'Z') || is_number(parse_count(text));
    }
    free(firsts);
    if (check->is_spaced && joined == check->count && joined > 2 && check->words >= joined)
        return trace(check, joining, "it is the last but one on every line", "");
    bool is_sheet = check->reading->source.is_spreadsheet,
         shares = check->distinct - names < check->items - check->count;
    bool are_pairs = check->items == 2 * check->count && names < check->count && shares &&
                     (is_sheet || !check->gaps) && check->count > (is_sheet ? 2 : 4);
    bool are_names =
        check->words &&
        (dates + is_sheet >= check->count ||
         (names == check->count && ((marked == names && !others) || (shares && names > 3))));
    return !crossings && !check->named && !check->reading->dialect->names &&
           (are_pairs || are_names) &&
           trace(check, *check->rows->ids, "the first on each line may be a name",
                 are_pairs ? "format table\nformat long" : "names yes\nheader yes\tnames yes");
}

bool is_lone(const check_t *check, const kept_t *row)
{
    for (size_t i = 0; i < row->count; i++)
        if (check->uses[row->ids[i]] > 1)
            return false;
    return true;
}

/* A line that shares nothing with the others, where a title, a heading or a remark would be. */
static bool check_lines(const check_t *check)
{
    const reading_t *reading = check->reading;
    const kept_t *odd = NULL, *top = check->rows;
    bool is_sheet = reading->source.is_spreadsheet, is_header = false;
    size_t lone = 0;
    EACH_SCENARIO (check, row) {
        /* A name is no excuse where the other lines have none. */
        bool is_apart = (!*row->name || 2 * check->named < check->count) && is_lone(check, row),
             has_word = false;
        for (size_t i = 0; i < row->count; i++) {
            span_t text = text_of(check, row->ids[i]);
            has_word |= is_word(text) || *row->name;
            is_header |= row == top && (is_sheet || row->count == 1) &&
                         meaning_of(text) & (MEANS_ANY_SCENARIO | MEANS_CALENDAR);
        }
        lone += is_apart;
        if (!odd && is_apart && has_word &&
            (row == top ? !reading->has_header && !reading->dialect->header
                        : row->line > row[-1].line + 1 ||
                              (row->count == 1 && check->count <= FEW_SYMBOLS / 4)))
            odd = row;
    }
    bool stands_apart =
        odd && ((check->gaps == 1 && (odd > top || top[1].line > top->line + 1)) ||
                check->named + 1 == check->count || (*odd->name && check->named == 1));
    bool is_rare = check->count > 2 && lone < check->count &&
                   (2 * lone <= check->count || check->gaps || is_sheet);
    return odd && (stands_apart || is_rare || (odd == top && is_header)) &&
           trace(check, *odd->ids, "its line shares no symbol with the others",
                 check->gaps > (odd == top) && 2 * check->singles > check->count
                     ? "format blocks\tnames yes\nheader yes"
                 : odd > top ? ""
                 : is_sheet  ? "header yes\nheader yes\tnames yes\nformat long\ntranspose"
                             : "header yes");
}

/* Some names are those of no scenario. */
static bool check_names(const check_t *check)
{
    const reading_t *reading = check->reading;
    unsigned odd = MEANS_ANY_SYMBOL | MEANS_REMARK | (reading->dialect->totals ? 0 : MEANS_TOTAL);
    EACH_SCENARIO (check, row)
        if (meaning_of(span_of(row->name)) & odd && !count_role(reading, ROLE_NAME) &&
            !count_role(reading, ROLE_WEIGHT)) {
            trace_at((place_t){reading->source.name, row->line},
                     "\"%s\" is read as the name of a scenario", row->name);
            return true;
        }
    return false;
}

/* Such as `same as Monday`. */
static bool ends_with_name(const check_t *check, span_t text)
{
    EACH_SCENARIO (check, row) {
        size_t size = strlen(row->name);
        if (size > 1 && size < text.size && text.start[text.size - size - 1] == ' ' &&
            !strcmp(span_end(text) - size, row->name))
            return true;
    }
    return false;
}

/* Words in place of symbols, such as `Sunday: closed`. Beside other symbols they are one of them.
 * No flag cures them, so they must not count against one that is tried. */
static bool check_remarks(const check_t *check)
{
    if (check->is_trial)
        return false;
    uint32_t *alone = allocate(check->distinct, sizeof *alone);
    bool found = false;
    EACH_SCENARIO (check, row)
        alone[*row->ids] += row->count == 1 && *row->copies == 1;
    for (uint32_t id = 0; id < check->distinct && !found; id++) {
        span_t text = text_of(check, id);
        if (!alone[id] || alone[id] < check->uses[id])
            continue;
        if (meaning_of(text) & MEANS_NOTHING)
            found = trace(check, id, "it may mean that nothing is needed; if so, delete it", "");
        else if (ends_with_name(check, text))
            found = trace(check, id, "it may refer to another line; if so, copy that line", "");
    }
    free(alone);
    return found;
}

/* The objects that programs write have keys that are no symbols. */
static bool check_keys(const check_t *check)
{
    if (check->count < 3 || check->named || !check->counted)
        return false;
    for (uint32_t id = 0; id < check->distinct; id++)
        if (check->uses[id] == check->count &&
            meaning_of(text_of(check, id)) & (MEANS_TOTAL | (id ? 0 : MEANS_ANY_SCENARIO)))
            return trace(check, id, "every scenario has it, as it would a name or a total", "");
    return false;
}

static void measure(check_t *check)
{
    EACH_SCENARIO (check, row) {
        check->items += row->count;
        check->singles += row->count == 1;
        check->named += *row->name != '\0';
        check->gaps += row > check->rows && row->line > row[-1].line + 1;
        check->is_even &= row->count == check->rows->count;
        for (size_t i = 0; i < row->count; i++) {
            uint32_t id = row->ids[i];
            check->uses[id]++;
            check->distinct = id < check->distinct ? check->distinct : id + 1;
            check->counted += row->copies[i] != 1;
            check->words += is_word(symbols_text(check->symbols, id));
            check->numbers += is_numeral(check, id);
        }
    }
}

void check_scenarios(scenarios_t *scenarios, const reading_t *reading, bool is_trial)
{
    format_t format = reading->format;
    check_t check = {&scenarios->symbols,
                     reading,
                     scenarios->kept,
                     scenarios->sample_count,
                     allocate(scenarios->symbols.needed_count, sizeof(uint32_t)),
                     .is_even = true,
                     .is_spaced = reading->separator == ' ' ||
                                  (reading->split && !strcmp(reading->split, " ")),
                     .is_trial = is_trial};
    measure(&check);
    bool has_markup = check_markup(&check);
    check.may_be_words = !has_markup && !is_trial && !check.counted && !check.named &&
                         (format == FORMAT_JSON || (check.count && text_of(&check, 0).size));
    if (is_trial && hides_fault(&check, scenarios->count))
        trace_at((place_t){0}, "the flags only hide what is wrong");
    bool has_lines = format == FORMAT_LIST && check.count > 1;
    bool has_objects = format == FORMAT_JSON && check.count > 1;
    if (check.count && format != FORMAT_WIDE && (format != FORMAT_LONG || is_trial) &&
        reading->dialect->format != FORMAT_LIST &&
        (check_numbers(&check) || check_singles(&check) ||
         (has_lines && (check_remarks(&check) || check_lines(&check))) ||
         (has_objects && check_keys(&check)) ||
         ((has_lines || has_objects) && check_names(&check)) ||
         (has_lines && !check.singles && check_places(&check))))
        confirm("format list");
    free(check.uses);
}
