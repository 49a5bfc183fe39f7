/* Doubts whether the words of a list are meant as its symbols. */
#include <string.h>

#include "base/unicode.h"
#include "read/grid/item.h"
#include "read/survey.h"

enum { JUDGED_COLUMNS = 100, JUDGED_WORDS = 2000 };

typedef struct {
    size_t words, distinct, letters;
    size_t rows, singles, capitals, stars, last_stars;
    bool has_names, has_digits, has_sentence;
} prose_t;

static void measure_word(prose_t *prose, texts_t *seen, span_t cell, bool is_last)
{
    typed_t typed = find_count(cell, TYPED_STAR);
    prose->words++;
    prose->distinct += texts_add(seen, typed.symbol) == 1;
    prose->letters += first_grapheme(cell).size < typed.symbol.size;
    prose->stars += typed.style > 0;
    prose->last_stars += typed.style && is_last;
    prose->has_digits |= !has_letter(typed.symbol) || is_digit(span_end(typed.symbol)[-1]);
    prose->has_sentence |= is_last && cell.size > 2 && strchr("!?", span_end(cell)[-1]);
}

static prose_t measure_prose(const reading_t *reading)
{
    prose_t prose = {0};
    texts_t seen = {0};
    for (size_t row = reading->top + reading->has_header;
         row < reading->grid.row_count && prose.words < JUDGED_WORDS; row++) {
        const grid_row_t *line = &reading->grid.rows[row];
        char first = *cell_at(reading, row, 0).start;
        prose.rows += line->width > 0;
        prose.singles += line->filled == 1;
        prose.capitals += line->width && (!is_ascii(first) || (first >= 'A' && first <= 'Z'));
        prose.has_names |= line->name.size && line->width;
        for (size_t at = 0; at < line->width && at < JUDGED_COLUMNS; at++)
            if (cell_at(reading, row, at).size)
                measure_word(&prose, &seen, cell_at(reading, row, at), at + 1 == line->width);
    }
    texts_free(&seen);
    return prose;
}

/* Words seldom recur in phrases, while symbols that never recur make no puzzle. */
void note_prose(const reading_t *reading)
{
    place_t file = {reading->source->name, 0};
    prose_t prose = measure_prose(reading);
    bool is_spaced = reading->separator == ' ' && !reading->dialect->separator;
    bool has_long_words = 2 * prose.letters > prose.words;
    if (is_spaced && has_long_words && prose.singles < prose.rows &&
        prose.stars == prose.last_stars && 3 * prose.distinct >= 2 * prose.words &&
        (prose.stars ? 2 * prose.stars > prose.rows
                     : prose.has_names && 2 * prose.singles > prose.rows))
        note_at(file,
                "the file has no commas, so each word is a symbol; if each line has one symbol, "
                "add --separator comma");
    if (prose.has_names || prose.stars || reading->dialect->format != FORMAT_GUESS)
        return;
    bool is_varied = 4 * prose.distinct > 3 * prose.words ||
                     (prose.capitals == prose.rows && 3 * prose.distinct > 2 * prose.words);
    if (prose.singles == prose.rows && prose.letters)
        note_at(file,
                "every line is a single word, read as one symbol; to spell the words with letter "
                "tiles, add --words");
    else if (has_long_words && (prose.has_sentence ||
                                (prose.rows > 1 && is_varied &&
                                 (is_spaced ? !prose.has_digits || prose.capitals == prose.rows
                                            : !prose.has_digits && prose.capitals == prose.rows &&
                                                  3 * prose.singles >= 2 * prose.rows))))
        note_at(file, "each word is read as one symbol; to spell the lines with letter tiles, add "
                      "--words, and if not, --format list");
}
