#include "write/layout.h"

#include <inttypes.h>
#include <string.h>

#include "base/unicode.h"
#include "write/placements.h"

typedef struct {
    FILE *out;
    style_t style;
    const trial_t *trial;
    bool has_written, has_names;
} writer_t;

static bool has_names(const trial_t *trial)
{
    for (size_t kind = 0; kind < trial->owned_names->count; kind++)
        if (*strings_at(trial->owned_names, kind))
            return true;
    return trial->tile_names->count;
}

/* Empty if the tile has none. */
static const char *name_of(const writer_t *writer, const placement_t *placement)
{
    const trial_t *trial = writer->trial;
    return strings_at(placement->is_owned ? trial->owned_names : trial->tile_names,
                      placement->kind);
}

static void write_text_placement(const writer_t *writer, const placement_t *placement,
                                 uint64_t copies)
{
    static const aliases_t no_aliases;
    FILE *out = writer->out;
    fputs("  ", out);
    write_text_symbol(out, placement->symbol);
    fprintf(out, ": %" PRIu64 " x %s", copies, placement->is_owned ? "owned " : "");
    write_text_tile(out, placement->tiles, placement->kind, &no_aliases);
    fprintf(out, ", side %u", placement->side + 1);
    if (strcmp(placement->shown, placement->symbol) != 0) {
        fputs(", ", out);
        write_text_symbol(out, placement->shown);
        fputs(" standing for ", out);
        write_text_symbol(out, placement->symbol);
    }
    const char *name = name_of(writer, placement);
    fputs(" (", out);
    write_escaped(out, name, "");
    fprintf(out, "%stile %s)\n", *name ? ", " : "",
            tile_number(placement->kind, placement->is_owned).text);
}

/* A word's first line is its crib. */
static void write_text(const writer_t *writer, const laid_t *laid)
{
    FILE *out = writer->out;
    write_scenario_label(out, STYLE_TEXT, writer->trial, laid->scenario);
    for (size_t i = 0; i < laid->letter_count; i++) {
        letter_t letter = laid->letters[i];
        fprintf(out, "%s %s",
                !i                   ? ":"
                : letter.follows_gap ? " /"
                                     : "",
                tile_number(letter.placement->kind, letter.placement->is_owned).text);
    }
    putc('\n', out);
    for (size_t i = 0; i < laid->letter_count; i++)
        write_text_placement(writer, laid->letters[i].placement, 1);
    for (size_t i = 0; i < laid->count && !laid->letters; i++)
        write_text_placement(writer, &laid->placements[i], laid->placements[i].copies);
}

static void write_json_placement(const writer_t *writer, const placement_t *placement,
                                 uint64_t copies, bool is_first)
{
    FILE *out = writer->out;
    fprintf(out, "%s\n   {\"symbol\": ", is_first ? "" : ",");
    write_json_string(out, placement->symbol);
    fprintf(out, ", \"count\": %" PRIu64 ", \"owned\": %s, \"kind\": %u, \"side\": %u, \"shows\": ",
            copies, placement->is_owned ? "true" : "false", placement->kind + 1,
            placement->side + 1);
    write_json_string(out, placement->shown);
    if (*name_of(writer, placement)) {
        fputs(", \"tile_name\": ", out);
        write_json_string(out, name_of(writer, placement));
    }
    putc('}', out);
}

static void write_json(const writer_t *writer, const laid_t *laid)
{
    FILE *out = writer->out;
    begin_json_line(out, !writer->has_written);
    putc('{', out);
    write_scenario_label(out, STYLE_JSON, writer->trial, laid->scenario);
    fputs(", \"placements\": [", out);
    for (size_t i = 0; i < laid->count; i++)
        write_json_placement(writer, &laid->placements[i], laid->placements[i].copies, i == 0);
    if (laid->letters)
        fputs("], \"spelling\": [", out);
    for (size_t i = 0; laid->letters && i < laid->letter_count; i++)
        write_json_placement(writer, laid->letters[i].placement, 1, i == 0);
    fputs("]}", out);
}

static void write_csv_placement(const writer_t *writer, uint32_t scenario,
                                const placement_t *placement, uint64_t copies)
{
    FILE *out = writer->out;
    write_scenario_label(out, STYLE_CSV, writer->trial, scenario);
    putc(',', out);
    write_csv_cell(out, placement->symbol);
    fprintf(out, ",%" PRIu64 ",%s,%u,%u,", copies, placement->is_owned ? "yes" : "no",
            placement->kind + 1, placement->side + 1);
    write_csv_cell(out, placement->shown);
    if (writer->has_names) {
        putc(',', out);
        write_csv_cell(out, name_of(writer, placement));
    }
    putc('\n', out);
}

static void write_csv(const writer_t *writer, const laid_t *laid)
{
    for (size_t i = 0; i < laid->letter_count; i++)
        write_csv_placement(writer, laid->scenario, laid->letters[i].placement, 1);
    for (size_t i = 0; i < laid->count && !laid->letters; i++)
        write_csv_placement(writer, laid->scenario, &laid->placements[i],
                            laid->placements[i].copies);
}

static bool write_scenario(void *context, const laid_t *laid)
{
    writer_t *writer = context;
    if (writer->style == STYLE_JSON)
        write_json(writer, laid);
    else if (writer->style == STYLE_CSV)
        write_csv(writer, laid);
    else
        write_text(writer, laid);
    writer->has_written = true;
    return !ferror(writer->out);
}

void write_layouts(FILE *out, style_t style, const trial_t *trial, const mft_report_t *report)
{
    writer_t writer = {out, style, trial, false, has_names(trial)};
    if (style == STYLE_JSON)
        fputs("{\"layouts\": [", out);
    if (style == STYLE_CSV)
        fprintf(out, "scenario,line,name,symbol,count,owned,kind,side,shows%s\n",
                writer.has_names ? ",tile_name" : "");
    visit_layouts(trial, report, write_scenario, &writer);
    if (style == STYLE_JSON) {
        end_json_lines(out, !writer.has_written);
        fputs("}\n", out);
    }
}
