#include "input/table.h"

#define TOTAL_WORDS "total|totals|total:|grand total|subtotal|sum|sums|summe|gesamt|totaal|totale"

rows_t open_past_title(const source_t *source, const shape_t *shape)
{
    rows_t rows = rows_open(source, shape->dialect.separator, SYNTAX_TABLE);
    for (size_t i = 0; i < shape->title_rows && rows_next(&rows); i++)
        note_at(rows.place, "this row is skipped as a title; --format list would read it");
    return rows;
}

void skip_header(rows_t *rows, dialect_t dialect)
{
    while (dialect.header == CHOICE_YES && rows_next(rows) &&
           rows->place.line < dialect.header_line)
        note_at(rows->place, "this row is skipped as a title, since the header is below it");
}

bool skips_as_totals(const shape_t *shape, span_t label, place_t place, bool *noted)
{
    if (shape->dialect.totals == CHOICE_NO || !span_is_one_of(label, TOTAL_WORDS))
        return false;
    if (shape->dialect.totals == CHOICE_GUESS && !*noted)
        note_at(place, "\"%.*s\" is skipped as totals; --totals keep or skip decides",
                EXCERPT(label));
    *noted = true;
    return true;
}
