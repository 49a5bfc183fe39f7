/* Builds integer programs and writes them as LP or MPS files. */
#include "ilp/glpk/program.h"

#include "base/text.h"

#include <inttypes.h>

enum { BUFFER_BYTES = 1 << 16 };

program_t mft_program_new(task_t *task, const char *summary, bool has_equations)
{
    program_t program = {summary, has_equations, .rows_of = mft_lists_new(task)};
    program.right_sides = ALLOCATE(task, uint64_t, 0);
    program.columns = ALLOCATE(task, column_t, 0);
    return program;
}

void mft_program_add_row(task_t *task, program_t *program, uint64_t right_side)
{
    RESERVE(task, program->right_sides, program->row_count + 1ULL);
    program->right_sides[program->row_count++] = right_side;
}

void mft_program_add_column(task_t *task, program_t *program, column_t column, const uint32_t *rows,
                            uint32_t count)
{
    RESERVE(task, program->columns, program->rows_of.count + 1ULL);
    program->columns[program->rows_of.count] = column;
    mft_lists_add(task, &program->rows_of, rows, count);
    mft_work(task, 200);
}

typedef struct {
    text_t text;
    mft_write_fn write;
    void *user;
} output_t;

/* Hands the text over once it has at least so many bytes. */
static void flush(output_t *out, size_t least)
{
    if (out->text.size < least)
        return;
    if (out->write(out->user, out->text.bytes, out->text.size))
        mft_unwind(out->text.task, MFT_ERROR_WRITE);
    out->text.size = 0;
}

#define PUT(out, ...) (mft_text_add(&(out)->text, __VA_ARGS__), flush(out, BUFFER_BYTES))

static void put_term(output_t *out, int sign, const char *name, uint32_t index)
{
    PUT(out, "%s %c %s", index && index % 6 == 0 ? "\n   " : "", sign < 0 ? '-' : '+', name);
}

static void write_lp(output_t *out, const program_t *program, const lists_t *columns_of)
{
    const column_t *columns = program->columns;
    PUT(out, "\\ %s\nMinimize\n tiles:", program->summary);
    for (uint32_t column = 0, terms = 0; column < program->rows_of.count; column++)
        if (columns[column].cost)
            put_term(out, 1, columns[column].name, terms++);
    PUT(out, "\nSubject To\n");
    for (uint32_t row = 0; row < program->row_count; row++) {
        if (!list_size(columns_of, row))
            continue;
        PUT(out, " r%u:", row);
        for (uint32_t i = 0; i < list_size(columns_of, row); i++) {
            const column_t *column = &columns[list_items(columns_of, row)[i]];
            put_term(out, column->coefficient, column->name, i);
        }
        PUT(out, " %s %" PRIu64 "\n",
            program->has_equations ? "=" : ">=", program->right_sides[row]);
    }
    PUT(out, "General\n");
    for (uint32_t column = 0; column < program->rows_of.count; column++)
        PUT(out, " %s\n", columns[column].name);
    PUT(out, "End\n");
}

static void write_mps(output_t *out, const program_t *program)
{
    /* Without FREE, cbc takes some lines for the format with fixed columns. */
    PUT(out, "* %s\nNAME mft FREE\nROWS\n N tiles\n", program->summary);
    for (uint32_t row = 0; row < program->row_count; row++)
        PUT(out, " %c r%u\n", program->has_equations ? 'E' : 'G', row);
    PUT(out, "COLUMNS\n first 'MARKER' 'INTORG'\n");
    for (uint32_t c = 0; c < program->rows_of.count; c++) {
        const column_t *column = &program->columns[c];
        if (column->cost)
            PUT(out, " %s tiles 1\n", column->name);
        for (uint32_t i = 0; i < list_size(&program->rows_of, c); i++)
            PUT(out, " %s r%u %d\n", column->name, list_items(&program->rows_of, c)[i],
                column->coefficient);
    }
    PUT(out, " last 'MARKER' 'INTEND'\nRHS\n");
    for (uint32_t row = 0; row < program->row_count; row++)
        PUT(out, " need r%u %" PRIu64 "\n", row, program->right_sides[row]);
    /* Some readers take an integer column without bounds for a binary one. */
    PUT(out, "BOUNDS\n");
    for (uint32_t c = 0; c < program->rows_of.count; c++)
        PUT(out, " PL range %s\n", program->columns[c].name);
    PUT(out, "ENDATA\n");
}

void mft_program_write(task_t *task, const program_t *program, mft_format_t format,
                       mft_write_fn write, void *user)
{
    program_t trivial;
    if (!program->row_count) { /* the LP format wants a row and a column */
        trivial = mft_program_new(task, program->summary, false);
        mft_program_add_row(task, &trivial, 0);
        mft_program_add_column(task, &trivial, (column_t){1, 1, "x"}, (uint32_t[]){0}, 1);
        program = &trivial;
    }
    output_t out = {mft_text_new(task), write, user};
    if (format == MFT_FORMAT_MPS) {
        write_mps(&out, program);
    } else {
        const lists_t columns_of = mft_lists_transpose(task, &program->rows_of, program->row_count);
        write_lp(&out, program, &columns_of);
    }
    flush(&out, 1);
}
