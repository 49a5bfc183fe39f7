#include "input/survey.h"

#include "base/map.h"

place_t top_place(const survey_t *survey)
{
    return (place_t){survey->file, survey->sample.rows[survey->top].line};
}

span_t heading(const survey_t *survey, size_t column)
{
    return sample_cell(&survey->sample, survey->top, column);
}

/* Of the first row, from the second column on. */
static tally_t tally_header(const survey_t *survey)
{
    return sample_tally(&survey->sample, survey->top, survey->top + 1, survey->left + 1, REST);
}

tally_t tally_body(const survey_t *survey, size_t column, size_t column_end)
{
    return sample_tally(&survey->sample, survey->top + 1, REST, column, column_end);
}

size_t find_heading(const survey_t *survey, const char *words)
{
    for (size_t column = 0; column < survey->sample.rows[survey->top].width; column++)
        if (span_is_one_of(heading(survey, column), words))
            return column;
    return NO_COLUMN;
}

/* A title is a lone cell, or a row that is narrower than a header just below it. */
static bool is_title(const sample_t *sample, size_t row)
{
    const sample_row_t *title = &sample->rows[row];
    if (row + 2 >= sample->row_count)
        return false;
    size_t next = row + 1;
    while (next + 1 < sample->row_count && sample->rows[next].filled == 1)
        next++;
    const sample_row_t *below = &sample->rows[next];
    if (title->filled == 1)
        return below->filled > 1 && title->margin <= below->margin + 1 &&
               (title->margin <= below->margin || below->width > title->width);
    tally_t cells = sample_tally(sample, next, next + 1, below->margin + 1, REST);
    if (cells.numbers + cells.marks > 0)
        return false;
    tally_t body = sample_tally(sample, next + 1, REST, below->margin + 1, REST);
    return title->filled < below->filled && below->width >= sample_width(sample, next) &&
           body.numbers + body.marks > 0;
}

void find_corner(survey_t *survey)
{
    const sample_t *sample = &survey->sample;
    while (survey->top < MAX_TITLE_ROWS && is_title(sample, survey->top))
        survey->top++;
    survey->left = sample->rows[survey->top].margin;
    for (size_t row = survey->top; row < sample->row_count; row++)
        if (sample->rows[row].margin < survey->left)
            survey->left = sample->rows[row].margin;
}

bool has_long_header(const survey_t *survey)
{
    return find_heading(survey, SYMBOL_WORDS) != NO_COLUMN &&
           find_heading(survey, NAME_WORDS "|" COUNT_WORDS) != NO_COLUMN;
}

bool is_single_scenario(const survey_t *survey)
{
    size_t left = survey->left;
    return sample_width(&survey->sample, survey->top) == left + 2 &&
           span_is_one_of(heading(survey, left + 1), COUNT_WORDS) &&
           tally_body(survey, left + 1, REST).numbers > 0;
}

/* Rows of a name, a symbol and a count. */
static bool has_long_body(const survey_t *survey)
{
    size_t left = survey->left;

    tally_t symbols = tally_body(survey, left + 1, left + 2);
    tally_t counts = tally_body(survey, left + 2, left + 3);
    if (span_is_one_of(heading(survey, left + 2), COUNT_WORDS))
        return counts.numbers + counts.marks > 0;
    return sample_width(&survey->sample, survey->top) == left + 3 &&
           symbols.texts > symbols.numbers + symbols.marks && counts.numbers > counts.texts;
}

/* Whether names recur down the first column and are never in the second, as in a long table. */
static bool has_recurring_names(const survey_t *survey)
{
    const sample_t *sample = &survey->sample;
    map_t names = {0};
    bool recurs = false, crosses = false;
    for (size_t row = survey->top; row < sample->row_count; row++) {
        span_t name = sample_cell(sample, row, survey->left);
        if (map_get(&names, name) == MAP_ABSENT)
            map_put(&names, name, 0);
        else
            recurs = true;
    }
    for (size_t row = survey->top; row < sample->row_count; row++)
        crosses |= map_get(&names, sample_cell(sample, row, survey->left + 1)) != MAP_ABSENT;
    map_free(&names);
    return recurs && !crosses;
}

bool is_text_column(const survey_t *survey, size_t column)
{
    tally_t cells = tally_body(survey, column, column + 1);
    if (cells.texts && span_is_one_of(heading(survey, column), NAME_WORDS "|" REMARK_WORDS))
        return true;
    return cells.texts > 1 && !cells.numbers && !cells.marks;
}

static bool has_wide_body(const survey_t *survey)
{
    tally_t body = tally_body(survey, survey->left + 1, REST);
    if (body.numbers && !tally_header(survey).numbers)
        for (size_t at = survey->left + 1; at < survey->sample.rows[survey->top].width; at++)
            if (is_text_column(survey, at))
                body.texts -= tally_body(survey, at, at + 1).texts;
    if (body.numbers + body.marks + body.texts == 0)
        body = tally_body(survey, survey->left, REST);
    return body.texts ? body.numbers > body.texts || body.numbers + body.marks > 4 * body.texts
                      : body.numbers + body.marks > 0;
}

/* Whether numbers in the first row head a table, as the digits do for number plates. */
static bool has_numbered_header(const survey_t *survey)
{
    span_t corner = heading(survey, survey->left);
    if (!corner.size || span_is_one_of(corner, NAME_WORDS "|" SERIES_WORDS))
        return true;
    size_t first = survey->left + 1, width = survey->sample.rows[survey->top].width;
    for (size_t column = first + 1; column < width; column++)
        if (parse_count(heading(survey, column)).value !=
            parse_count(heading(survey, column - 1)).value + 1)
            return false;
    return !is_number(parse_count(corner)) && !tally_header(survey).texts &&
           width >= first + LEAST_SERIES;
}

typedef struct {
    format_t format; /* the likeliest */
    format_t rival;  /* another that fits, or FORMAT_GUESS */
} verdict_t;

static verdict_t judge(const survey_t *survey)
{
    const sample_t *sample = &survey->sample;
    if (has_long_header(survey) || is_single_scenario(survey))
        return (verdict_t){FORMAT_LONG, FORMAT_GUESS};
    bool numbered = tally_header(survey).numbers > 0;
    if (has_long_body(survey)) {
        bool recurring = has_recurring_names(survey);
        if (numbered && !recurring)
            return (verdict_t){FORMAT_LIST, FORMAT_LONG};
        bool sure = !numbered && (recurring || find_heading(survey, COUNT_WORDS) != NO_COLUMN);
        return (verdict_t){FORMAT_LONG, sure ? FORMAT_GUESS : FORMAT_LIST};
    }
    size_t width = sample_width(sample, survey->top);
    bool fits = width == sample->rows[survey->top].width;
    if (has_wide_body(survey)) {
        if (!numbered)
            return (verdict_t){FORMAT_WIDE, fits && width > 1 ? FORMAT_GUESS : FORMAT_LIST};
        if (fits && has_numbered_header(survey))
            return (verdict_t){FORMAT_WIDE, FORMAT_LIST};
        fits &= !tally_body(survey, survey->left + 1, REST).texts;
        return (verdict_t){FORMAT_LIST, fits ? FORMAT_WIDE : FORMAT_GUESS};
    }
    if (width == survey->left + 2 && has_recurring_names(survey))
        return (verdict_t){FORMAT_LIST, FORMAT_LONG};
    bool has_counts = tally_body(survey, survey->left + 1, REST).numbers > 0;
    return (verdict_t){FORMAT_LIST, fits && !numbered && has_counts ? FORMAT_WIDE : FORMAT_GUESS};
}

static void note_rival(const survey_t *survey, verdict_t verdict)
{
    static const char *const meanings[] = {
        [FORMAT_LIST] = "a list (rows of symbols)",
        [FORMAT_WIDE] = "a table (counts under a header of symbols)",
        [FORMAT_LONG] = "a table (rows of scenario,symbol[,count])"};
    note_at(top_place(survey),
            "this is read as %s, but could be %s; --format list or --format table decides",
            meanings[verdict.format], meanings[verdict.rival]);
}

/* Whether the first row of a list looks like a header, or like a title above an empty row. */
static bool starts_with_heading(const survey_t *survey)
{
    const sample_row_t *rows = survey->sample.rows;
    if (survey->top)
        return rows[1].line > rows[0].line + 1;
    return span_is_one_of(heading(survey, survey->left), NAME_WORDS "|" SERIES_WORDS);
}

format_t choose_format(const survey_t *survey, dialect_t dialect)
{
    if (dialect.format == FORMAT_WIDE || dialect.format == FORMAT_LONG)
        return dialect.format;
    verdict_t verdict = judge(survey);
    if (dialect.format == FORMAT_TABLE) {
        if (verdict.format != FORMAT_LIST || verdict.rival != FORMAT_GUESS)
            return verdict.format != FORMAT_LIST ? verdict.format : verdict.rival;
        bool pairs = sample_width(&survey->sample, survey->top) == survey->left + 2;
        return pairs ? FORMAT_LONG : FORMAT_WIDE;
    }
    if (!has_extension(survey->file, "csv|tsv")) {
        if (verdict.format == FORMAT_LIST || verdict.rival != FORMAT_GUESS)
            return FORMAT_LIST;
        verdict = (verdict_t){FORMAT_LIST, verdict.format};
    } else if (dialect.separator == ' ' && verdict.format != FORMAT_LIST) {
        verdict = (verdict_t){FORMAT_LIST, verdict.format};
    }
    if (verdict.rival != FORMAT_GUESS)
        note_rival(survey, verdict);
    else if (verdict.format == FORMAT_LIST && dialect.header == CHOICE_GUESS &&
             starts_with_heading(survey))
        note_at((place_t){survey->file, survey->sample.rows[0].line},
                "this row is read as a scenario; add --header yes if it is a title or header, "
                "and --names yes if the first column holds names");
    return verdict.format;
}
