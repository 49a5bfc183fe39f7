#include "input/list.h"

#include <string.h>

#include "base/unicode.h"
#include "input/table.h"
#include "input/weights.h"
#include "text/count.h"
#include "text/rows.h"

typedef struct {
    scenarios_t *scenarios;
    rows_t rows;
    uint32_t symbol_count;
    bool noted_colon;
    bool only_single_words, has_long_word;
} list_t;

bool parse_item(item_t *item, span_t cell, place_t place)
{
    *item = (item_t){cell, 1};
    const char *end = cell.start + cell.size, *star = end - 1;
    while (star > cell.start && *star != '*')
        star--;
    if (star == cell.start)
        return true;
    span_t text = trim(span_between(star + 1, end));
    count_t count = parse_count(text);
    if (!is_number(count))
        return true;
    *item = (item_t){trim(span_between(cell.start, star)), (uint32_t)count.value};
    return check_count(count, MFT_MAX_COPIES, text, place);
}

static void inspect_new_symbol(list_t *list, uint32_t id, size_t column)
{
    const char *symbol = mft_instance_symbol(list->scenarios->symbols.instance, id);
    list->symbol_count++;
    if (!list->has_long_word)
        list->has_long_word = first_grapheme(span_of(symbol)).size < strlen(symbol);
    if (!list->noted_colon && column && !list->rows.name.size && strstr(symbol, ": ")) {
        list->noted_colon = true;
        note_at(list->rows.place,
                "\"%.*s\" is read as a symbol; quote a name that holds the separator, as in "
                "\"Monday, early\": a, b",
                EXCERPT(span_of(symbol)));
    }
}

static bool add_row(list_t *list, bool named)
{
    const rows_t *rows = &list->rows;
    size_t item_count = 0;
    for (size_t column = named; column < rows->count; column++) {
        item_t item;
        if (!rows->cells[column].size)
            continue;
        if (!parse_item(&item, rows->cells[column], rows->place))
            return false;
        uint32_t id = symbols_id(&list->scenarios->symbols, item.symbol, rows->place);
        if (id == MFT_NO_SYMBOL)
            return false;
        if (id == list->symbol_count)
            inspect_new_symbol(list, id, column);
        scenarios_add(list->scenarios, id, item.copies);
        item_count += item.copies;
    }
    span_t name = named ? rows_cell(rows, 0) : rows->name;
    list->only_single_words &= item_count == 1 && !name.size;
    return weigh_row(list->scenarios, rows) && scenarios_end(list->scenarios, name, rows->place);
}

bool read_list(scenarios_t *scenarios, const source_t *source, dialect_t dialect)
{
    syntax_t syntax = dialect.names == CHOICE_GUESS ? SYNTAX_LIST : SYNTAX_TABLE;
    list_t list = {.scenarios = scenarios,
                   .rows = rows_open(source, dialect.separator, syntax),
                   .only_single_words = true};
    bool ok = true;
    skip_header(&list.rows, dialect);
    while (ok && rows_next(&list.rows))
        ok = skips_as_total_weight(scenarios, &list.rows,
                                   list.rows.name.size ? list.rows.name : rows_cell(&list.rows, 0),
                                   dialect) ||
             add_row(&list, dialect.names == CHOICE_YES);
    if (!rows_close(&list.rows) || !ok)
        return false;
    if (list.only_single_words && list.has_long_word)
        note_at((place_t){source->name, 0}, "every line is a single word, read as one symbol; to "
                                            "spell the words with letter tiles, add --words");
    return true;
}
