#include "input/shape.h"

#include "input/survey.h"

/* Whether the numbers in the first column rise, and whether they do so in steps of one. */
static bool first_column_rises(const survey_t *survey, bool *by_one)
{
    size_t length = 0;
    uint64_t last = 0;
    *by_one = true;
    for (size_t row = survey->top + 1; row < survey->sample.row_count; row++) {
        count_t count = parse_count(sample_cell(&survey->sample, row, survey->left));
        if (!is_number(count))
            continue;
        if (length && count.value <= last)
            return false;
        *by_one &= !length++ || count.value == last + 1;
        last = count.value;
    }
    return length >= LEAST_SERIES;
}

static bool first_column_has_names(const survey_t *survey)
{
    span_t corner = heading(survey, survey->left);
    tally_t cells = tally_body(survey, survey->left, survey->left + 1);
    if (!corner.size || span_is_one_of(corner, NAME_WORDS) || (cells.texts && !cells.numbers))
        return true;
    bool by_one = false, rises = first_column_rises(survey, &by_one);
    bool names = (cells.texts && cells.texts >= cells.numbers) || (rises && by_one) ||
                 (cells.numbers && span_is_one_of(corner, SERIES_WORDS));
    if (names || rises)
        note_at(top_place(survey), "the column \"%.*s\" is read as %s; --names yes or no decides",
                EXCERPT(corner), names ? "the scenarios' names" : "the counts of a symbol");
    return names;
}

static void shape_wide(shape_t *shape, const survey_t *survey)
{
    choice_t names = shape->dialect.names;
    bool named = names == CHOICE_GUESS ? first_column_has_names(survey) : names == CHOICE_YES;
    shape->has_header = true;
    shape->name_column = named ? survey->left : NO_COLUMN;
    shape->symbol_column = survey->left + named;
    tally_t body = tally_body(survey, shape->symbol_column, REST);
    size_t width = body.numbers + body.marks ? survey->sample.rows[survey->top].width : 0;
    for (size_t at = survey->left + 1; at < width && shape->text_count < MAX_TEXT_COLUMNS; at++) {
        if (!is_text_column(survey, at))
            continue;
        bool is_name =
            shape->name_column == NO_COLUMN && !span_is_one_of(heading(survey, at), REMARK_WORDS);
        if (is_name)
            shape->name_column = at;
        shape->text_columns[shape->text_count++] = at;
        note_at(top_place(survey),
                "the column \"%.*s\" holds text, not counts, and is %s; if the rows are symbols, "
                "add --format list",
                EXCERPT(heading(survey, at)), is_name ? "read as the scenarios' names" : "skipped");
    }
}

static bool long_table_has_header(const survey_t *survey)
{
    span_t count = heading(survey, survey->left + 2), name = heading(survey, survey->left);
    if (has_long_header(survey) || span_is_one_of(name, NAME_WORDS))
        return true;
    if (count.size)
        return parse_count(count).kind == COUNT_TEXT;
    for (size_t row = survey->top + 1; row < survey->sample.row_count; row++)
        if (span_equals(name, sample_cell(&survey->sample, row, survey->left)))
            return false;
    note_at(top_place(survey), "this row is read as a scenario; --header yes or no decides");
    return false;
}

/* The first column of the table that has no other use. */
static size_t spare_column(const shape_t *shape, size_t column)
{
    while (column == shape->name_column || column == shape->symbol_column ||
           column == shape->count_column)
        column++;
    return column;
}

static void shape_single(shape_t *shape, const survey_t *survey)
{
    shape->has_header = true;
    shape->name_column = NO_COLUMN;
    shape->symbol_column = survey->left;
    shape->count_column = survey->left + 1;
    if (find_heading(survey, SYMBOL_WORDS) == NO_COLUMN)
        note_at(top_place(survey), "the rows are read as the symbols of one scenario; --format "
                                   "wide reads each as a scenario");
}

static void shape_long(shape_t *shape, const survey_t *survey)
{
    choice_t header = shape->dialect.header;
    shape->has_header =
        header == CHOICE_GUESS ? long_table_has_header(survey) : header == CHOICE_YES;
    shape->name_column = shape->symbol_column = shape->count_column = NO_COLUMN;
    if (shape->has_header) {
        shape->name_column = find_heading(survey, "scenario|scenarios");
        shape->symbol_column = find_heading(survey, SYMBOL_WORDS);
        shape->count_column = find_heading(survey, COUNT_WORDS);
    }
    if (shape->name_column == NO_COLUMN)
        shape->name_column = spare_column(shape, survey->left);
    if (shape->symbol_column == NO_COLUMN)
        shape->symbol_column = spare_column(shape, survey->left);
    if (shape->count_column == NO_COLUMN)
        shape->count_column = spare_column(shape, survey->left);
}

shape_t find_shape(const source_t *source, dialect_t dialect)
{
    shape_t shape = {.dialect = dialect};
    if (dialect.format == FORMAT_LIST || dialect.format == FORMAT_WORDS)
        return shape;
    survey_t survey = {.file = source->name};
    sample_take(&survey.sample, source, dialect.separator);
    find_corner(&survey);
    shape.title_rows = survey.top;
    shape.dialect.format = choose_format(&survey, dialect);
    if (shape.dialect.format == FORMAT_WIDE)
        shape_wide(&shape, &survey);
    else if (shape.dialect.format == FORMAT_LONG && is_single_scenario(&survey))
        shape_single(&shape, &survey);
    else if (shape.dialect.format == FORMAT_LONG)
        shape_long(&shape, &survey);
    sample_free(&survey.sample);
    return shape;
}
