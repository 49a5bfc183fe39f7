#include "output/layout.h"

#include <inttypes.h>
#include <string.h>

/* Slices keep the memory small; few of them, since each has to prepare the tiles again. */
enum { LEAST_SLICE = 1 << 14, MOST_SLICES = 32 };

typedef struct {
    const char *symbol; /* that the scenario needs */
    const char *shown;  /* on the side, and the same as the symbol */
    uint64_t copies;
    const mft_tileset_t *tiles;
    uint32_t kind, side;
    bool is_owned;
} placement_t;

typedef struct {
    FILE *out;
    style_t style;
    const trial_t *trial;
    mft_layout_t *layout;
    uint64_t next;    /* placement */
    uint32_t written; /* scenarios */
} writer_t;

static placement_t take_placement(writer_t *writer)
{
    const mft_layout_t *layout = writer->layout;
    uint64_t at = writer->next++;
    placement_t placement = {.symbol =
                                 trial_symbol(writer->trial, mft_layout_symbol_id(layout, at)),
                             .copies = mft_layout_copies(layout, at),
                             .kind = mft_layout_kind(layout, at),
                             .side = mft_layout_side(layout, at),
                             .is_owned = mft_layout_is_owned(layout, at)};
    placement.tiles = placement.is_owned ? writer->trial->owned : writer->trial->tiles;
    placement.shown = mft_tileset_side(placement.tiles, placement.kind, placement.side);
    return placement;
}

static bool has_placement(const writer_t *writer, uint32_t scenario)
{
    return writer->next < mft_layout_placement_count(writer->layout) &&
           mft_layout_scenario(writer->layout, writer->next) == scenario;
}

static void write_text_scenario(writer_t *writer, uint32_t scenario)
{
    static const aliases_t no_aliases;
    FILE *out = writer->out;
    write_scenario_label(out, STYLE_TEXT, writer->trial, scenario);
    putc('\n', out);
    while (has_placement(writer, scenario)) {
        placement_t placement = take_placement(writer);
        fputs("  ", out);
        write_text_symbol(out, placement.symbol);
        fprintf(out, ": %" PRIu64 " x %s", placement.copies, placement.is_owned ? "owned " : "");
        write_text_tile(out, placement.tiles, placement.kind, &no_aliases);
        fprintf(out, ", side %u", placement.side + 1);
        if (strcmp(placement.shown, placement.symbol) != 0) {
            fputs(", ", out);
            write_text_symbol(out, placement.shown);
            fputs(" standing for ", out);
            write_text_symbol(out, placement.symbol);
        }
        putc('\n', out);
    }
}

static void write_json_scenario(writer_t *writer, uint32_t scenario)
{
    FILE *out = writer->out;
    begin_json_line(out, writer->written == 0);
    putc('{', out);
    write_scenario_label(out, STYLE_JSON, writer->trial, scenario);
    fputs(", \"placements\": [", out);
    for (const char *lead = ""; has_placement(writer, scenario); lead = ",") {
        placement_t placement = take_placement(writer);
        fprintf(out, "%s\n   {\"symbol\": ", lead);
        write_json_string(out, placement.symbol);
        fprintf(out, ", \"count\": %" PRIu64 ", \"owned\": %s, \"kind\": %u, \"side\": %u",
                placement.copies, placement.is_owned ? "true" : "false", placement.kind + 1,
                placement.side + 1);
        fputs(", \"shows\": ", out);
        write_json_string(out, placement.shown);
        putc('}', out);
    }
    fputs("]}", out);
}

static void write_csv_scenario(writer_t *writer, uint32_t scenario)
{
    FILE *out = writer->out;
    while (has_placement(writer, scenario)) {
        placement_t placement = take_placement(writer);
        write_scenario_label(out, STYLE_CSV, writer->trial, scenario);
        putc(',', out);
        write_csv_cell(out, placement.symbol);
        fprintf(out, ",%" PRIu64 ",%s,%u,%u,", placement.copies, placement.is_owned ? "yes" : "no",
                placement.kind + 1, placement.side + 1);
        write_csv_cell(out, placement.shown);
        putc('\n', out);
    }
}

static void write_slice(writer_t *writer, uint32_t first, uint32_t count)
{
    const trial_t *trial = writer->trial;
    require(mft_lay_out(trial->scenarios->symbols.instance, trial->tiles, first, count,
                        &writer->layout));
    writer->next = 0;
    for (uint32_t scenario = first; scenario < first + count && !ferror(writer->out);
         scenario++, writer->written++)
        if (writer->style == STYLE_JSON)
            write_json_scenario(writer, scenario);
        else if (writer->style == STYLE_CSV)
            write_csv_scenario(writer, scenario);
        else
            write_text_scenario(writer, scenario);
    mft_layout_free(writer->layout);
}

static void write_stretch(writer_t *writer, uint32_t first, uint32_t end)
{
    uint32_t slice = LEAST_SLICE + writer->trial->count / MOST_SLICES;
    for (; first < end && !ferror(writer->out); first += slice)
        write_slice(writer, first, end - first < slice ? end - first : slice);
}

void write_layouts(FILE *out, style_t style, const trial_t *trial, const mft_report_t *report)
{
    writer_t writer = {.out = out, .style = style, .trial = trial};
    if (style == STYLE_JSON)
        fputs("{\"layouts\": [", out);
    if (style == STYLE_CSV)
        fputs("scenario,line,name,symbol,count,owned,kind,side,shows\n", out);
    uint32_t first = trial->first, end = trial->first + trial->count;
    for (uint32_t shortage = 0; shortage < mft_report_shortage_count(report); shortage++) {
        uint32_t scenario = mft_report_shortage_scenario(report, shortage);
        if (scenario >= first && scenario < end) {
            write_stretch(&writer, first, scenario);
            first = scenario + 1;
        }
    }
    write_stretch(&writer, first, end);
    if (style == STYLE_JSON) {
        end_json_lines(out, writer.written == 0);
        fputs("}\n", out);
    }
}
