/* Maps each spelling of a symbol to its id in an instance. */
#ifndef CLI_SYMBOLS_H
#define CLI_SYMBOLS_H

#include "base/map.h"
#include "base/message.h"

enum { MAX_SYMBOL_BYTES = 4096 };

/* A character for private use, which stands in for the mark of a blank side. Brackets would be
 * taken for markup. */
#define BLANK_LETTER "\ue000"

/* Where a symbol first stood, and how. */
typedef struct {
    uint32_t line;
    int32_t capital; /* with which the scenarios' file writes a letter, or 0 */
    bool is_quoted;  /* in a typed file, which shows that it is meant as it stands */
} origin_t;

typedef struct {
    mft_instance_t *instance;
    bool keep_case;
    bool literal;     /* apostrophes and invisible characters tell symbols apart */
    bool letters;     /* the words format: symbols are graphemes, shown as they are compared */
    bool knows_blank; /* while tiles to fill are read, BLANK_LETTER passes for a symbol */
    map_t ids;        /* by compared form, and by every raw spelling seen */
    buffer_t key, simple, spelling;
    origin_t *origins;
    size_t origin_capacity;
    uint32_t needed_count; /* those of the scenarios, which come first */
} symbols_t;

/* No symbols, in a new instance. They will be compared as those of the model are. */
symbols_t symbols_like(const symbols_t *model);
void symbols_free(symbols_t *symbols);

/* Whether a text is more than white space and invisible characters. */
bool symbols_can_see(const symbols_t *symbols, span_t text);

/* The form in which texts are compared; valid until the next call on the symbols. */
span_t symbols_key(symbols_t *symbols, span_t text);

/* The id of a symbol, or MFT_NO_SYMBOL if there is none yet. */
uint32_t symbols_find(symbols_t *symbols, span_t text);
bool symbols_are_needed(symbols_t *symbols, span_t text);
bool symbols_mean_blank(symbols_t *symbols, span_t text);

/* The first BLANK_LETTER that stands for a blank, or NULL. */
const char *symbols_find_blank(const symbols_t *symbols, span_t text);

/* Writes each BLANK_LETTER as the user did. */
void restore_blank_marks(buffer_t *text);
span_t symbols_text(const symbols_t *symbols, uint32_t id);

/* The id for a text that can be seen, or MFT_NO_SYMBOL after reporting an error. */
uint32_t symbols_id(symbols_t *symbols, span_t text, place_t place);

#endif
