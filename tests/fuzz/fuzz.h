/* What the fuzzers share. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include <stdint.h>

#include "text/source.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Decodes the bytes as the tool does a file's. The source must be freed even after a failure. */
static inline bool fuzz_source(source_t *source, const char *name, const uint8_t *data, size_t size)
{
    set_verbosity(VERBOSITY_SILENT);
    *source = (source_t){.name = name};
    buffer_append(&source->text, (span_t){(const char *)data, size});
    return source_decode(source, (encoding_t){0});
}

#endif
