/* What the readers of the tile formats share: a kind is built side by side, and then ended. */
#ifndef CLI_READER_H
#define CLI_READER_H

#include "base/symbols.h"
#include "read/grid/source.h"

typedef struct {
    mft_tileset_t *tileset;
    symbols_t *symbols;
    place_t place;
    uint32_t *ids; /* of the current kind; MFT_NO_SYMBOL for a blank */
    const char **sides;
    size_t side_count, id_capacity, side_capacity;
    buffer_t unescaped;
} reader_t;

/* Frees the reader, and returns `ok`. */
bool finish_reading(reader_t *reader, bool ok);

/* An empty text is a blank. */
bool add_side(reader_t *reader, span_t text);
bool add_escaped_side(reader_t *reader, span_t text);
bool end_kind(reader_t *reader, uint64_t count);

bool end_counted_kind(reader_t *reader, span_t text);

bool is_json(const source_t *source);
bool read_json(reader_t *reader, const source_t *source);

bool is_text(const source_t *source);
bool read_text(reader_t *reader, const source_t *source);

#endif
