#include "print/faces.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/unicode.h"

enum { LONGEST_TURNED = 8, MICRO_SIGN = 0xb5, FIRST_GEORGIAN = 0x10d0, LAST_GEORGIAN = 0x10ff };

/* Each character of the first string looks like that of the second. */
static const char *const half_turn[] = {"69nubqdpmwMW<>()[]018losxzHINOSXZ",
                                        "96unqbpdwmWM><)(][018losxzHINOSXZ"};
static const char *const quarter_turn[] = {"NZ", "ZN"};

/* The file's own comes first. Beside a dotless i, as in Turkish, that of i has a dot. */
static int32_t capital_of(symbols_t *symbols, uint32_t id)
{
    bool is_dotted = symbols->letters && span_equals(symbols_text(symbols, id), span_of("i")) &&
                     symbols_find(symbols, span_of("\u0131")) != MFT_NO_SYMBOL;
    return symbols->origins[id].capital ? symbols->origins[id].capital : is_dotted ? 0x130 : 0;
}

/* Unless it is 0, `first` is the capital of the first character. The micro sign would look like M,
 * and fonts often lack the capitals of Georgian, which is written without them. */
static void capitalize(buffer_t *face, span_t text, int32_t first)
{
    buffer_clear(face);
    for (const char *at = text.start; at < span_end(text); first = 0) {
        int32_t letter = next_character(&at);
        bool stays = letter == MICRO_SIGN || (letter >= FIRST_GEORGIAN && letter <= LAST_GEORGIAN);
        append_character(face, first ? first : stays ? letter : utf8proc_toupper(letter));
    }
}

faces_t make_faces(symbols_t *symbols, case_t chosen)
{
    faces_t faces = {.symbols = symbols};
    uint32_t count = mft_instance_symbol_count(symbols->instance);
    if (chosen != CASE_GUESS && symbols->keep_case) { /* by the file's first line */
        note_at((place_t){"--print-case", 0}, "not obeyed, as the file's symbols keep their case");
        chosen = CASE_GUESS;
    }
    for (uint32_t id = 0; id < count && chosen == CASE_GUESS; id++)
        if (symbols->origins[id].capital && !symbols->keep_case)
            chosen = CASE_UPPER;
    buffer_t face = {0};
    for (uint32_t id = 0; id < count; id++) {
        if (chosen == CASE_UPPER)
            capitalize(&face, symbols_text(symbols, id), capital_of(symbols, id));
        else
            tidy(&face, symbols_text(symbols, id), chosen == CASE_LOWER);
        strings_add(&faces.texts, buffer_span(&face));
    }
    free(face.bytes);
    return faces;
}

const char *face_of(const faces_t *faces, const char *symbol)
{
    return strings_at(&faces->texts, symbols_find(faces->symbols, span_of(symbol)));
}

static bool turns_into_another(const faces_t *faces, const char *symbol, const char *const turn[2])
{
    symbols_t *symbols = faces->symbols;
    const char *face = face_of(faces, symbol);
    char turned[LONGEST_TURNED + 1] = "";
    size_t size = strlen(face);
    for (size_t i = 0; i < size; i++) {
        const char *found = size <= LONGEST_TURNED ? strchr(turn[0], face[i]) : NULL;
        if (!found)
            return false;
        turned[size - 1 - i] = turn[1][found - turn[0]];
    }
    const mft_instance_t *instance = symbols->instance;
    uint32_t other = symbols_find(symbols, span_of(turned));
    return other != MFT_NO_SYMBOL && strcmp(strings_at(&faces->texts, other), turned) == 0 &&
           mft_instance_representative(instance, other) !=
               mft_instance_representative(instance, symbols_find(symbols, span_of(symbol)));
}

bool is_ambiguous_when_turned(const faces_t *faces, const char *symbol)
{
    return turns_into_another(faces, symbol, half_turn) ||
           (!symbol[1] && turns_into_another(faces, symbol, quarter_turn));
}
