/* Tells a list from a table by its first rows. */
#ifndef CLI_SURVEY_H
#define CLI_SURVEY_H

#include "input/sample.h"
#include "input/shape.h"

#define NAME_WORDS "scenario|scenarios|scenario name|name|id|#"
#define SYMBOL_WORDS "symbol|symbols"
#define COUNT_WORDS "count|counts|copies|quantity|qty|amount|number"
/* Headings of numbered scenarios that might also be symbols. */
#define SERIES_WORDS                                                                               \
    "no|no.|nr|nr.|index|row|day|date|week|month|year|shift|round|level|room|board|game|order"

#define REMARK_WORDS "note|notes|remark|remarks|comment|comments|description"

enum { LEAST_SERIES = 3 };
#define REST SIZE_MAX

typedef struct {
    sample_t sample;
    const char *file;
    size_t top, left; /* the corner of the table, past the title and empty columns */
} survey_t;

/* Sets `top` and `left`. */
void find_corner(survey_t *survey);

/* A list, or a wide or long table. Notes any other reading that fits. */
format_t choose_format(const survey_t *survey, dialect_t dialect);

place_t top_place(const survey_t *survey);
span_t heading(const survey_t *survey, size_t column);
size_t find_heading(const survey_t *survey, const char *words);
tally_t tally_body(const survey_t *survey, size_t column, size_t column_end);
bool has_long_header(const survey_t *survey);

/* Rows of a symbol and a count, under a header such as `item,count`. */
bool is_single_scenario(const survey_t *survey);

/* Whether a column holds names or remarks, and no counts. */
bool is_text_column(const survey_t *survey, size_t column);

#endif
