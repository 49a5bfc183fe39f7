/* How symbols and tiles are written in each style, so that they stay text and read back. */
#ifndef CLI_STYLE_H
#define CLI_STYLE_H

#include <stdio.h>

#include "write/aliases.h"

typedef enum { STYLE_GUESS, STYLE_TEXT, STYLE_JSON, STYLE_CSV } style_t;

/* By its extension. */
style_t style_of_path(const char *path);

/* What output_open needs to store the style in this file. `excel` is the separator asked for, or 0.
 */
char separator_for(const char *path, style_t style, char excel);

/* NULL is a blank side. */
void write_text_symbol(FILE *out, const char *symbol);
void write_json_string(FILE *out, const char *text);
void write_csv_cell(FILE *out, const char *text);

/* Such as [a | 6 (or 9)]. */
void write_text_tile(FILE *out, const mft_tileset_t *tiles, uint32_t kind,
                     const aliases_t *aliases);

/* Such as ["a", null]. */
void write_json_sides(FILE *out, const mft_tileset_t *tiles, uint32_t kind);

/* The keys "sides" and "count", and "name" unless that is empty. */
void write_json_kind(FILE *out, const mft_tileset_t *tiles, uint32_t kind, const char *name);

/* The key "notes", with all that have been given. */
void write_json_notes(FILE *out);

/* Begins an element of an array that has one a line. */
void begin_json_line(FILE *out, bool first);
void end_json_lines(FILE *out, bool empty);

#endif
