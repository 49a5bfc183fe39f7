/* Reads any bytes as scenarios, in each format. */
#include <assert.h>

#include "fuzz/fuzz.h"
#include "read/scenarios/input.h"

static void read_as(const char *name, const uint8_t *data, size_t size, dialect_t dialect)
{
    source_t source;
    scenarios_t scenarios;
    scenarios_init(&scenarios,
                   (symbols_t){.keep_case = size % 2,
                               .literal = dialect.literal,
                               .letters = dialect.format == FORMAT_WORDS},
                   true);
    if (fuzz_source(&source, name, data, size) && read_scenarios(&scenarios, &source, &dialect))
        assert(mft_instance_scenario_count(scenarios.symbols.instance) == scenarios.count);
    scenarios_free(&scenarios);
    source_free(&source);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    statement_t statements[2];
    read_as(size % 4 ? "fuzz.csv" : "fuzz.txt", data, size, (dialect_t){.prefix = "--"});
    read_as(size % 3 ? "fuzz.csv" : "fuzz.txt", data, size, fuzz_dialect(size, statements));
    return 0;
}
