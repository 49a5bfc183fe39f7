/* Turns a file into records. Each cell of each row passes through here once, and by its role
 * becomes part of a record, or is left out with a note, or is refused. */
#ifndef CLI_RECORDS_H
#define CLI_RECORDS_H

#include "base/symbols.h"
#include "read/reading.h"

#define NO_WEIGHT UINT64_MAX

typedef struct {
    span_t symbol; /* empty only for a tile's blank side */
    uint32_t id;   /* MFT_NO_SYMBOL unless it is known already */
    uint32_t copies;
    uint32_t column; /* in JSON, 1 for a symbol that is added to a tile and else 0 */
    bool is_quoted;
} item_t;

/* A scenario, or a kind of tile. */
typedef struct {
    span_t name;
    item_t *items;
    size_t count;
    uint64_t weight; /* or NO_WEIGHT */
    place_t place;
    bool is_stock;   /* the whole file is one JSON object of counts */
    bool has_counts; /* its symbols are keys in JSON */
    bool has_fields; /* it is a JSON object such as mft writes */
    bool is_filled;  /* in such a file, it is among the tiles filled or kept */
} record_t;

/* Returns false after reporting an error. The record lasts for the call. */
typedef bool take_t(void *taker, const record_t *record);

/* The first rows, for people to see. Starts as {0}. */
typedef struct {
    struct shown_cell {
        size_t line, column; /* from 1; column 0 is a name in front of a line */
        role_t role;
    } * cells;
    size_t count, capacity, rows;
    strings_t texts; /* one for each cell */
} shown_t;

/* The symbols say which names are the same. `shown` may be NULL. */
bool read_records(const reading_t *reading, symbols_t *symbols, shown_t *shown, take_t *take,
                  void *taker);

/* The same for a file of which is_json holds. */
bool read_json_records(const source_t *source, const dialect_t *dialect, take_t *take, void *taker);

#endif
