/* A whole integer program as data: minimise the cost over columns that are at least 0. */
#ifndef MFT_ILP_GLPK_PROGRAM_H
#define MFT_ILP_GLPK_PROGRAM_H

#include "base/lists.h"

/* A column has one coefficient, the same in all its rows. */
typedef struct {
    int8_t cost;
    int8_t coefficient;
    char name[30];
} column_t;

typedef struct {
    const char *summary;
    bool has_equations; /* else each row is at least its right-hand side */
    uint32_t row_count;
    uint64_t *right_sides;
    lists_t rows_of; /* by column */
    column_t *columns;
} program_t;

program_t mft_program_new(task_t *task, const char *summary, bool has_equations);
void mft_program_add_row(task_t *task, program_t *program, uint64_t right_side);
void mft_program_add_column(task_t *task, program_t *program, column_t column, const uint32_t *rows,
                            uint32_t count);

/* Unwinds with MFT_ERROR_WRITE if the callback fails. */
void mft_program_write(task_t *task, const program_t *program, mft_format_t format,
                       mft_write_fn write, void *user);

#endif
