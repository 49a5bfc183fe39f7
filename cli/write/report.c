#include "write/report.h"

#include <inttypes.h>

#include "base/unicode.h"
#include "write/formed.h"

/* The text names no more symbols for one shortage; JSON and CSV name them all. */
enum { MAX_NAMED_SYMBOLS = 20 };

typedef struct {
    FILE *out;
    const trial_t *trial;
    const mft_report_t *report;
} writer_t;

static bool is_tried(const trial_t *trial, const mft_report_t *report, uint32_t shortage)
{
    return mft_report_shortage_scenario(report, shortage) - trial->first < trial->count;
}

uint32_t count_shortages(const trial_t *trial, const mft_report_t *report)
{
    uint32_t count = 0;
    for (uint32_t shortage = 0; shortage < mft_report_shortage_count(report); shortage++)
        count += is_tried(trial, report, shortage);
    return count;
}

bool trial_passes(const trial_t *trial, const mft_report_t *report)
{
    return !count_shortages(trial, report) && !mft_report_clash_count(report) && !trial->fault;
}

static const char *short_symbol(const writer_t *writer, uint32_t shortage, uint32_t index)
{
    return trial_symbol(writer->trial,
                        mft_report_shortage_symbol_id(writer->report, shortage, index));
}

static const char *clashing_symbol(const writer_t *writer, uint32_t clash, uint32_t index)
{
    return mft_tileset_side(writer->trial->tiles, mft_report_clash_kind(writer->report, clash),
                            mft_report_clash_side(writer->report, clash, index));
}

static void begin_shortage(const writer_t *writer, style_t style, uint32_t shortage)
{
    write_scenario_label(writer->out, style, writer->trial,
                         mft_report_shortage_scenario(writer->report, shortage));
}

/* ---- Text ---- */

static void write_text_shortage(const writer_t *writer, uint32_t shortage)
{
    FILE *out = writer->out;
    uint64_t needed = mft_report_shortage_needed(writer->report, shortage);
    uint64_t available = mft_report_shortage_available(writer->report, shortage);
    uint32_t count = mft_report_shortage_symbol_count(writer->report, shortage);
    begin_shortage(writer, STYLE_TEXT, shortage);
    fprintf(out, " lacks %" PRIu64 " tile%s: it needs %" PRIu64 " for ", needed - available,
            plural(needed - available), needed);
    for (uint32_t i = 0; i < count && i < MAX_NAMED_SYMBOLS; i++) {
        fputs(i == 0 ? "" : i + 1 < count ? ", " : " and ", out);
        write_text_symbol(out, short_symbol(writer, shortage, i));
    }
    if (count > MAX_NAMED_SYMBOLS)
        fprintf(out, " and %u more", count - MAX_NAMED_SYMBOLS);
    fprintf(out, "%s, and has %" PRIu64 "\n", count > 1 ? " together" : "", available);
}

static void write_text_clash(const writer_t *writer, uint32_t clash)
{
    FILE *out = writer->out;
    write_text_tile(out, writer->trial->tiles, mft_report_clash_kind(writer->report, clash),
                    writer->trial->aliases);
    fputs(" has ", out);
    write_text_symbol(out, clashing_symbol(writer, clash, 0));
    fputs(" and ", out);
    write_text_symbol(out, clashing_symbol(writer, clash, 1));
    fputs(", which must be apart\n", out);
}

static void write_text_verdict(const writer_t *writer)
{
    const trial_t *trial = writer->trial;
    uint32_t short_count = count_shortages(trial, writer->report);
    uint32_t clash_count = mft_report_clash_count(writer->report);
    uint64_t count = mft_tileset_tile_count(trial->tiles);
    fprintf(writer->out, "%s: %" PRIu64 " tile%s",
            trial_passes(trial, writer->report) ? "OK" : "Failed", count, plural(count));
    if (trial->owned)
        fprintf(writer->out, " and the %" PRIu64 " owned", mft_tileset_tile_count(trial->owned));
    fprintf(writer->out, " %s %u of %u scenario%s", short_count ? "cannot form" : "can form",
            short_count ? short_count : trial->count, trial->count, plural(trial->count));
    if (clash_count)
        fprintf(writer->out, "; symbols that must be apart share %u kind%s of tile", clash_count,
                plural(clash_count));
    fputs(trial->fault ? "; " : "", writer->out);
    write_escaped(writer->out, trial->fault ? trial->fault : "", "");
    fputs(".\n", writer->out);
}

static void write_text_proof(const writer_t *writer)
{
    FILE *out = writer->out;
    const proof_verdict_t *proof = writer->trial->proof;
    if (proof->outcome != PROOF_HOLDS) {
        fputs("Failed: the proof does not hold.\n", out);
        return;
    }
    uint64_t count = mft_tileset_tile_count(writer->trial->tiles);
    fprintf(out, "Proved: the scenarios need at least %" PRIu64 "%s tile%s with %u side%s",
            proof->bound, writer->trial->owned ? " more" : "", plural(proof->bound), proof->sides,
            plural(proof->sides));
    if (trial_passes(writer->trial, writer->report) && count > proof->bound)
        fprintf(out, ", which leaves a gap of %" PRIu64, count - proof->bound);
    else if (trial_passes(writer->trial, writer->report))
        fputs(", so these tiles are optimal", out);
    fputs(filling_count(writer->trial->filling)
              ? ". That holds however the owned ones are filled, and says nothing of the number of "
                "sides painted.\n"
              : ".\n",
          out);
}

static void write_text(const writer_t *writer)
{
    for (uint32_t shortage = 0; shortage < mft_report_shortage_count(writer->report); shortage++)
        if (is_tried(writer->trial, writer->report, shortage))
            write_text_shortage(writer, shortage);
    for (uint32_t clash = 0; clash < mft_report_clash_count(writer->report); clash++)
        write_text_clash(writer, clash);
    write_text_verdict(writer);
    if (writer->trial->proof)
        write_text_proof(writer);
}

/* ---- JSON ---- */

static void write_json_shortage(const writer_t *writer, uint32_t shortage)
{
    FILE *out = writer->out;
    putc('{', out);
    begin_shortage(writer, STYLE_JSON, shortage);
    fprintf(out, ", \"needed\": %" PRIu64 ", \"available\": %" PRIu64 ", \"symbols\": [",
            mft_report_shortage_needed(writer->report, shortage),
            mft_report_shortage_available(writer->report, shortage));
    for (uint32_t i = 0; i < mft_report_shortage_symbol_count(writer->report, shortage); i++) {
        fputs(i ? ", " : "", out);
        write_json_string(out, short_symbol(writer, shortage, i));
    }
    fputs("]}", out);
}

static void write_json_clash(const writer_t *writer, uint32_t clash)
{
    FILE *out = writer->out;
    uint32_t kind = mft_report_clash_kind(writer->report, clash);
    fprintf(out, "{\"kind\": %u, \"sides\": ", kind + 1);
    write_json_sides(out, writer->trial->tiles, kind);
    for (uint32_t i = 0; i < 2; i++) {
        fputs(i ? ", " : ", \"symbols\": [", out);
        write_json_string(out, clashing_symbol(writer, clash, i));
    }
    fputs("]}", out);
}

static void write_json(const writer_t *writer)
{
    FILE *out = writer->out;
    const mft_report_t *report = writer->report;
    fprintf(out, "{\"feasible\": %s, \"tile_count\": %" PRIu64 ", \"scenario_count\": %u,\n",
            trial_passes(writer->trial, report) ? "true" : "false",
            mft_tileset_tile_count(writer->trial->tiles), writer->trial->count);
    const proof_verdict_t *proof = writer->trial->proof;
    if (proof && proof->outcome == PROOF_HOLDS)
        fprintf(out, " \"proved_bound\": %" PRIu64 ", \"proved_sides\": %u,\n", proof->bound,
                proof->sides);
    else if (proof)
        fputs(" \"proved_bound\": null, \"proved_sides\": null,\n", out);
    if (writer->trial->fault) {
        fputs(" \"fill_fault\": ", out);
        write_json_string(out, writer->trial->fault);
        fputs(",\n", out);
    }
    fputs(" \"shortages\": [", out);
    for (uint32_t shortage = 0; shortage < mft_report_shortage_count(report); shortage++) {
        begin_json_line(out, shortage == 0);
        write_json_shortage(writer, shortage);
    }
    end_json_lines(out, mft_report_shortage_count(report) == 0);
    fputs(",\n \"clashes\": [", out);
    for (uint32_t clash = 0; clash < mft_report_clash_count(report); clash++) {
        begin_json_line(out, clash == 0);
        write_json_clash(writer, clash);
    }
    end_json_lines(out, mft_report_clash_count(report) == 0);
    fputs(",\n ", out);
    write_json_formed(out, (formed_t){writer->trial->scenarios, NULL, report});
    fputs(",\n ", out);
    write_json_notes(out);
    fputs("}\n", out);
}

/* ---- CSV: a row for each symbol at fault ---- */

static void write_csv(const writer_t *writer)
{
    FILE *out = writer->out;
    const mft_report_t *report = writer->report;
    fputs("fault,scenario,line,name,needed,available,kind,symbol\n", out);
    for (uint32_t shortage = 0; shortage < mft_report_shortage_count(report); shortage++)
        for (uint32_t i = 0; i < mft_report_shortage_symbol_count(report, shortage); i++) {
            fputs("shortage,", out);
            begin_shortage(writer, STYLE_CSV, shortage);
            fprintf(out, ",%" PRIu64 ",%" PRIu64 ",,", mft_report_shortage_needed(report, shortage),
                    mft_report_shortage_available(report, shortage));
            write_csv_cell(out, short_symbol(writer, shortage, i));
            putc('\n', out);
        }
    for (uint32_t clash = 0; clash < mft_report_clash_count(report); clash++)
        for (uint32_t i = 0; i < 2; i++) {
            fprintf(out, "clash,,,,,,%u,", mft_report_clash_kind(report, clash) + 1);
            write_csv_cell(out, clashing_symbol(writer, clash, i));
            putc('\n', out);
        }
}

void write_report(FILE *out, style_t style, const trial_t *trial, const mft_report_t *report)
{
    writer_t writer = {out, trial, report};
    if (style == STYLE_JSON)
        write_json(&writer);
    else if (style == STYLE_CSV)
        write_csv(&writer);
    else
        write_text(&writer);
    if (style == STYLE_CSV && trial->fault)
        write_text_verdict(&(writer_t){stderr, trial, report});
    if (style == STYLE_CSV && trial->proof) /* the table has only faults */
        write_text_proof(&(writer_t){stderr, trial, report});
}
