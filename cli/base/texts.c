#include "base/texts.h"

#include <stdlib.h>

#include "base/unicode.h"

static uint32_t *find(texts_t *texts, span_t text)
{
    tidy(&texts->key, text, true);
    return map_find(&texts->counts, buffer_span(&texts->key));
}

uint32_t texts_add(texts_t *texts, span_t text)
{
    if (!text.size)
        return 0;
    uint32_t *count = find(texts, text);
    if (count)
        return ++*count;
    map_put(&texts->counts, buffer_span(&texts->key), 1);
    return 1;
}

uint32_t texts_count(texts_t *texts, span_t text)
{
    const uint32_t *count = text.size ? find(texts, text) : NULL;
    return count ? *count : 0;
}

void texts_free(texts_t *texts)
{
    map_free(&texts->counts);
    free(texts->key.bytes);
    *texts = (texts_t){0};
}
