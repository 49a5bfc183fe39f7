/* Turns the rows of a file into records, as a reading says. */
#ifndef CLI_RECORDS_H
#define CLI_RECORDS_H

#include "read/reading.h"

#define NO_WEIGHT UINT64_MAX

typedef struct {
    span_t symbol; /* empty only for a tile's blank side */
    uint32_t copies;
    uint32_t column; /* from 1 if the item is a count in a wide table, else 0 */
} item_t;

/* A scenario, or a kind of tile. */
typedef struct {
    span_t name;
    const item_t *items;
    size_t count;
    uint64_t weight; /* or NO_WEIGHT */
    place_t place;
} record_t;

/* Returns false after reporting an error. The record lasts for the call. */
typedef bool take_t(void *taker, const record_t *record);

/* The symbols say which names are the same. */
bool read_records(const reading_t *reading, symbols_t *symbols, take_t *take, void *taker);

#endif
