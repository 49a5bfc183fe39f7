/* What the readers of the tile formats share: a kind is built side by side, and then ended. */
#ifndef CLI_READER_H
#define CLI_READER_H

#include "base/filling.h"
#include "read/records.h"

typedef struct {
    mft_tileset_t *tileset;
    symbols_t *symbols; /* gets the sides */
    symbols_t *known;   /* has those of the scenarios; another one only in a trial */
    place_t place;
    uint32_t *ids; /* of the current kind; MFT_NO_SYMBOL for a blank */
    const char **sides;
    size_t side_count, id_capacity, side_capacity;
    buffer_t unescaped;
    strings_t *names;   /* by kind, up to the last that has one; may be NULL */
    span_t name;        /* of the current kind */
    filling_t *filling; /* unless NULL, gets the tiles that a result has filled or kept */
    bool pads;          /* a kind without a stated blank gets blanks up to `width` sides */
    uint32_t width;
    bool has_stated_blank;
} reader_t;

void reader_free(reader_t *reader);

/* An empty text is a blank, except on a tile to fill. */
bool add_side(reader_t *reader, span_t text);
bool add_escaped_side(reader_t *reader, span_t text);
bool add_letters(reader_t *reader, span_t word);
bool add_blank(reader_t *reader);
bool add_blanks(reader_t *reader, uint64_t count);
bool end_kind(reader_t *reader, uint64_t count);

/* For tiles that a result has filled or kept. The last sides are those added. */
bool end_filled_kind(reader_t *reader, uint64_t count, size_t added);

/* text.c */
bool is_text(const source_t *source);
bool has_orders(const source_t *source); /* to add to a tile, or to keep one */
bool read_text(reader_t *reader, const source_t *source);

#endif
