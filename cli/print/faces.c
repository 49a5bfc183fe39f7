#include "print/faces.h"

#include <string.h>

enum { LONGEST_TURNED = 8 };

/* Each character of the first string looks like that of the second. */
static const char *const half_turn[] = {"69nubqdpmwMW<>()[]018losxzHINOSXZ",
                                        "96unqbpdwmWM><)(][018losxzHINOSXZ"};
static const char *const quarter_turn[] = {"NZ", "ZN"};

const char *face_of(symbols_t *symbols, const char *symbol)
{
    return symbols_as_typed(symbols, symbols_find(symbols, span_of(symbol)));
}

static bool turns_into_another(symbols_t *symbols, const char *symbol, const char *const turn[2])
{
    const char *face = face_of(symbols, symbol);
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
    return other != MFT_NO_SYMBOL && strcmp(symbols_as_typed(symbols, other), turned) == 0 &&
           mft_instance_representative(instance, other) !=
               mft_instance_representative(instance, symbols_find(symbols, span_of(symbol)));
}

bool is_ambiguous_when_turned(symbols_t *symbols, const char *symbol)
{
    return turns_into_another(symbols, symbol, half_turn) ||
           (!symbol[1] && turns_into_another(symbols, symbol, quarter_turn));
}
