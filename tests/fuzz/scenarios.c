/* Reads any bytes as scenarios, in each format. */
#include <assert.h>
#include <stdlib.h>

#include "fuzz/fuzz.h"
#include "read/scenarios/input.h"

static void read_as(const char *name, const uint8_t *data, size_t size, dialect_t dialect)
{
    source_t source;
    scenarios_t scenarios;
    shown_t shown = {0};
    dialect.keep_case = size % 2;
    scenarios_init(&scenarios, symbols_for(&dialect), true);
    input_t input = {&scenarios, &dialect, size % 3 ? &shown : NULL};
    if (fuzz_source(&source, name, data, size) && read_scenarios(&input, &source, &dialect, false))
        assert(mft_instance_scenario_count(scenarios.symbols.instance) == scenarios.count);
    for (size_t i = 0; i < shown.count; i++)
        assert(shown.cells[i].role != ROLE_OPEN);
    fuzz_advice(&source, &dialect, read_scenarios, &input);
    free(shown.cells);
    strings_free(&shown.texts);
    scenarios_free(&scenarios);
    source_free(&source);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    statement_t statements[2];
    read_as(size % 4 ? "fuzz.csv" : "fuzz.txt", data, size, (dialect_t){0});
    read_as(size % 3 ? "fuzz.csv" : "fuzz.txt", data, size, fuzz_dialect(size, statements));
    return 0;
}
