/* Counts how often each text comes, in any case. Starts as {0}. */
#ifndef CLI_TEXTS_H
#define CLI_TEXTS_H

#include "base/map.h"

typedef struct {
    map_t counts;
    buffer_t key;
} texts_t;

/* Both return the text's count, which stays 0 for an empty one. */
uint32_t texts_add(texts_t *texts, span_t text);
uint32_t texts_count(texts_t *texts, span_t text);

void texts_free(texts_t *texts);

#endif
