/* Reads any bytes as scenarios, in each format. */
#include <assert.h>

#include "fuzz/fuzz.h"
#include "input/input.h"

static void read_as(const source_t *source, dialect_t dialect)
{
    scenarios_t scenarios;
    scenarios_init(&scenarios, dialect.header == CHOICE_NO, true);
    if (read_scenarios(&scenarios, source, dialect))
        assert(mft_instance_scenario_count(scenarios.symbols.instance) == scenarios.count);
    scenarios_free(&scenarios);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    source_t source;
    if (fuzz_source(&source, "fuzz.csv", data, size)) {
        read_as(&source, (dialect_t){0});
        /* The size picks the flags, so that the input stays an ordinary file. */
        read_as(&source, (dialect_t){.format = (format_t)(FORMAT_LIST + size % 5),
                                     .header = (choice_t)(size / 5 % 3),
                                     .names = (choice_t)(size / 15 % 3),
                                     .totals = (choice_t)(size / 45 % 3)});
    }
    source_free(&source);
    return 0;
}
