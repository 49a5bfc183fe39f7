#include "read/dialect.h"

#include <string.h>

#include "base/unicode.h"

static const char *set_format(dialect_t *dialect, const char *value)
{
    int at = find_word(value, (const char *[]){"list", "words", "table", "wide", "long", "blocks",
                                               "letters", NULL});
    format_t format = (format_t)(FORMAT_LIST + at), before = dialect->format;
    if (at < 0 || ((format == FORMAT_LETTERS) != dialect->is_for_tiles && format != FORMAT_BLOCKS))
        return dialect->is_for_tiles ? "letters or blocks"
                                     : "list, words, table, wide, long or blocks";
    dialect->format = format;
    return before == FORMAT_GUESS || before == format ? NULL : "the same format as the flag before";
}

static bool is_mark(const char *text)
{
    span_t mark = span_of(text);
    return valid_utf8_size(mark) == mark.size && is_sign(trim(mark)) && !has_control(text) &&
           !strchr(text, '"');
}

static const char *set_separator(dialect_t *dialect, const char *value)
{
    int at =
        find_word(value, (const char *[]){"comma|,", "semicolon|;", "tab|\t", "space| ", NULL});
    if (at >= 0)
        dialect->separator = ",;\t "[at];
    else
        dialect->mark = value;
    bool is_word = *value == ' ' && has_letter(span_of(value)) && value[strlen(value) - 1] == ' ';
    return at >= 0 || is_mark(value) || is_word
               ? NULL
               : "comma, semicolon, tab, space, or a mark such as / or ' and '";
}

static const char *choose(choice_t *choice, const char *value, const char *yes, const char *no,
                          const char *wanted)
{
    int at = find_word(value, (const char *[]){yes, no, NULL});
    *choice = (choice_t)(CHOICE_YES + at);
    return at < 0 ? wanted : NULL;
}

static const char *set_names(dialect_t *dialect, const char *value)
{
    const char *wanted =
        choose(&dialect->names, value, "yes", "no", "yes, no, or a mark such as -");
    dialect->name_mark = is_mark(value) ? value : NULL;
    return dialect->name_mark ? NULL : wanted;
}

static const char *set_decimal(dialect_t *dialect, const char *value)
{
    int at = find_word(value, (const char *[]){"point|.", "comma|,", NULL});
    dialect->decimal = at == 0 ? '.' : ',';
    return at < 0 ? "point or comma" : NULL;
}

/* The count of a tile's row is how many such tiles there are. */
static const char *set_column(dialect_t *dialect, span_t flag, const char *value)
{
    static const char *const flags[] = {"scenario-column", "symbol-column", "count-column",
                                        "weight-column", "skip-column"};
    size_t at = 0;
    while (at + 1 < COUNT_OF(flags) && !span_is_one_of(flag, flags[at]))
        at++;
    if (!span_is_one_of(flag, flags[at])) /* an offer that a line break in a cell has cut */
        return "another name";
    role_t role = (role_t)(ROLE_NAME + at);
    dialect->statements = grow(dialect->statements, &dialect->statement_capacity,
                               dialect->statement_count + 1, sizeof *dialect->statements);
    dialect->statements[dialect->statement_count++] = (statement_t){
        role == ROLE_COUNT && dialect->is_for_tiles ? ROLE_WEIGHT : role, flags[at], value, false};
    return NULL;
}

const char *dialect_set(dialect_t *dialect, span_t flag, const char *value)
{
    if (span_is_one_of(flag, "words"))
        return set_format(dialect, "words") ? "no other --format" : NULL;
    if (span_is_one_of(flag, "format"))
        return set_format(dialect, value);
    if (span_is_one_of(flag, "separator"))
        return set_separator(dialect, value);
    if (span_is_one_of(flag, "names"))
        return set_names(dialect, value);
    if (span_is_one_of(flag, "decimal"))
        return set_decimal(dialect, value);
    if (span_is_one_of(flag, "header|counts"))
        return choose(*flag.start == 'h' ? &dialect->header : &dialect->counts, value, "yes", "no",
                      "yes or no");
    if (span_is_one_of(flag, "totals"))
        return choose(&dialect->totals, value, "skip", "keep", "keep or skip");
    if (span_is_one_of(flag, "transpose"))
        dialect->transpose = true;
    else if (span_is_one_of(flag, "literal"))
        dialect->literal = true;
    else if (span_is_one_of(flag, "keep-case"))
        dialect->keep_case = true;
    else if (span_is_one_of(flag, "yes"))
        dialect->yes = value;
    else if (span_is_one_of(flag, "ignore"))
        dialect->ignore = value;
    else if (span_is_one_of(flag, "sheet"))
        dialect->sheet = value;
    else
        return set_column(dialect, flag, value);
    return NULL;
}
