#include "write/style.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/filling.h"
#include "base/notes.h"
#include "base/unicode.h"

style_t style_of_path(const char *path)
{
    return has_extension(path, "json")      ? STYLE_JSON
           : has_extension(path, "csv|tsv") ? STYLE_CSV
                                            : STYLE_TEXT;
}

char separator_for(const char *path, style_t style, char excel)
{
    return (char)(style != STYLE_CSV ? 0 : has_extension(path, "tsv") ? '\t' : excel);
}

void write_json_string(FILE *out, const char *text)
{
    if (!text) {
        fputs("null", out);
        return;
    }
    putc('"', out);
    write_escaped(out, text, "\"\\");
    putc('"', out);
}

static bool could_pass_for_markup(const char *symbol)
{
    for (const char *at = symbol; (at = strchr(at, '(')); at++)
        if (at == symbol || (tolower(at[1]) == 'o' && tolower(at[2]) == 'r'))
            return true;
    return strpbrk(symbol, "|[]\"\\,") != NULL;
}

void write_text_symbol(FILE *out, const char *symbol)
{
    if (!symbol)
        fputs(BLANK_MARK, out);
    else if (could_pass_for_markup(symbol) || has_control(symbol))
        write_json_string(out, symbol);
    else
        fputs(symbol, out);
}

void write_csv_cell(FILE *out, const char *text)
{
    if (!text || !*text)
        return;
    /* A leading apostrophe keeps a spreadsheet from running the cell, and turns escapes on. */
    bool guarded = strchr("=+-@'", *text) || has_control(text);
    bool quoted = strpbrk(text, ",;\"") || *text == '#';
    fputs(quoted ? "\"" : "", out);
    fputs(guarded ? "'" : "", out);
    for (const char *next = text; *next;) {
        const char *at = next;
        int32_t character = next_character(&next);
        if (is_control(character))
            fprintf(out, "\\u%04x", (unsigned)character);
        else if (character == '"' || (guarded && character == '\\'))
            fprintf(out, "%c%c", *at, *at);
        else
            fwrite(at, 1, (size_t)(next - at), out);
    }
    fputs(quoted ? "\"" : "", out);
}

static void write_text_side(FILE *out, const char *symbol, const aliases_t *aliases)
{
    write_text_symbol(out, symbol);
    alias_walk_t walk = aliases_of(aliases, symbol);
    bool any = false;
    for (const char *alias; (alias = next_alias(&walk)); any = true) {
        fputs(any ? ", " : " (or ", out);
        write_text_symbol(out, alias);
    }
    if (any)
        putc(')', out);
}

void write_text_tile(FILE *out, const mft_tileset_t *tiles, uint32_t kind, const aliases_t *aliases)
{
    for (uint32_t side = 0; side < mft_tileset_side_count(tiles, kind); side++) {
        fputs(side ? " | " : "[", out);
        write_text_side(out, mft_tileset_side(tiles, kind, side), aliases);
    }
    putc(']', out);
}

void write_json_sides(FILE *out, const mft_tileset_t *tiles, uint32_t kind)
{
    for (uint32_t side = 0; side < mft_tileset_side_count(tiles, kind); side++) {
        fputs(side ? ", " : "[", out);
        write_json_string(out, mft_tileset_side(tiles, kind, side));
    }
    putc(']', out);
}

void write_json_kind(FILE *out, const mft_tileset_t *tiles, uint32_t kind, const char *name)
{
    fputs("\"sides\": ", out);
    write_json_sides(out, tiles, kind);
    fprintf(out, ", \"count\": %" PRIu64 "%s", mft_tileset_copies(tiles, kind),
            *name ? ", \"name\": " : "");
    if (*name)
        write_json_string(out, name);
}

static void write_json_offer(FILE *out, span_t words)
{
    buffer_t word = {0};
    for (const char *lead = "["; words.size; lead = ", ") {
        buffer_clear(&word);
        buffer_append(&word, span_take(&words, '\t'));
        fputs(lead, out);
        write_json_string(out, word.bytes);
    }
    putc(']', out);
    free(word.bytes);
}

void write_json_notes(FILE *out)
{
    const notes_t *notes = published_notes();
    fputs("\"notes\": [", out);
    for (size_t i = 0; i < notes->count; i++) {
        const note_t *note = &notes->items[i];
        begin_json_line(out, i == 0);
        fputs("{\"file\": ", out);
        write_json_string(out, note->place.name);
        fprintf(out,
                note->place.line ? ", \"line\": %zu, \"text\": " : ", \"line\": null, \"text\": ",
                note->place.line);
        write_json_string(out, note->text.bytes);
        fputs(", \"flags\": [", out);
        for (span_t offers = buffer_span(&note->offers); offers.size;
             fputs(offers.size ? ", " : "", out))
            write_json_offer(out, span_take(&offers, '\n'));
        fputs("]}", out);
    }
    end_json_lines(out, notes->count == 0);
}

void begin_json_line(FILE *out, bool first)
{
    fputs(first ? "\n  " : ",\n  ", out);
}

void end_json_lines(FILE *out, bool empty)
{
    fputs(empty ? "]" : "\n ]", out);
}
