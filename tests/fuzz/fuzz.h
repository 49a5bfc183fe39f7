/* What the fuzzers share. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include <stdint.h>

#include "read/advice.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static notes_t fuzz_notes;

/* Tries the advice on what has been read, as the tool does, and drops the notes. */
static inline void fuzz_advice(source_t *source, const dialect_t *dialect, read_t *read,
                               void *reader)
{
    try_offers(&fuzz_notes, source, dialect, read, reader);
    notes_free(&fuzz_notes);
}

/* Decodes the bytes as the tool does a file's. The source must be freed even after a failure. */
static inline bool fuzz_source(source_t *source, const char *name, const uint8_t *data, size_t size)
{
    set_verbosity(VERBOSITY_SILENT);
    notes_free(&fuzz_notes);
    hold_notes(&fuzz_notes);
    *source = (source_t){.name = name};
    buffer_append(&source->text, (span_t){(const char *)data, size});
    return source_decode(source, &(decoding_t){0});
}

/* The size picks the flags, so that the input stays an ordinary file. */
static inline dialect_t fuzz_dialect(size_t size, statement_t statements[2])
{
    static const char *const columns[] = {"1", "2", "3", "a"};
    uint64_t dice = (size + 1) * 0x9e3779b97f4a7c15u >> 8;
#define ROLL(sides) (dice /= 7, dice % (sides))
    dialect_t dialect = {.statements = statements};
    dialect.format = (format_t)(ROLL(2) ? 0 : ROLL(FORMAT_BLOCKS + 1));
    choice_t *choices[] = {&dialect.header, &dialect.names, &dialect.totals, &dialect.counts};
    for (size_t i = 0; i < COUNT_OF(choices); i++)
        *choices[i] = (choice_t)(ROLL(2) ? 0 : ROLL(3));
    dialect.transpose = ROLL(8) == 0;
    dialect.literal = ROLL(8) == 0;
    dice = (size + 7) * 0xbf58476d1ce4e5b9u >> 8;
    dialect.yes = ROLL(16) ? NULL : "a";
    dialect.ignore = dialect.format == FORMAT_WORDS && ROLL(2) ? "a," : NULL;
    dialect.separator = "\0\0\0\0,; \t"[ROLL(8)];
    for (size_t count = ROLL(3); dialect.statement_count < count;) {
        role_t role = (role_t)(ROLE_NAME + ROLL(ROLE_SKIP));
        statements[dialect.statement_count++] =
            (statement_t){role, "column", columns[ROLL(4)], false};
    }
    dialect.mark = ROLL(8) ? NULL : ROLL(2) ? "|" : " a ";
    dialect.name_mark = dialect.names == CHOICE_GUESS && !ROLL(8) ? "-" : NULL;
#undef ROLL
    return dialect;
}

#endif
