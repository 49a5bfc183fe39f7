/* Packs any bytes as the parts of a workbook, since a mutated archive would only fail its CRC. A
 * form feed ends a part. The scenario fuzzer sees whole archives. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "fuzz/fuzz.h"

#define LINK(id, type, target) "<Relationship Id='" id "' Type='/" type "' Target='" target "'/>"

typedef struct {
    buffer_t files, directory;
    uint32_t count;
} zip_t;

static void put(buffer_t *out, uint64_t value, size_t size)
{
    for (; size--; value >>= 8)
        buffer_append_byte(out, (char)(value & 0xff));
}

static uint32_t crc_of(span_t text)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < text.size; i++) {
        crc ^= (uint8_t)text.start[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    }
    return ~crc;
}

/* What a file's header and its entry in the directory share, for a file that is not compressed. */
static void put_facts(buffer_t *out, span_t name, span_t text)
{
    put(out, 20, 12);
    put(out, crc_of(text), 4);
    put(out, text.size, 4);
    put(out, text.size, 4);
    put(out, name.size, 4);
}

static void add_part(zip_t *zip, const char *name, span_t text)
{
    zip->count++;
    put(&zip->directory, 0x02014b50, 6);
    put_facts(&zip->directory, span_of(name), text);
    put(&zip->directory, 0, 10);
    put(&zip->directory, zip->files.size, 4);
    buffer_append(&zip->directory, span_of(name));
    put(&zip->files, 0x04034b50, 4);
    put_facts(&zip->files, span_of(name), text);
    buffer_append(&zip->files, span_of(name));
    buffer_append(&zip->files, text);
}

static void finish(zip_t *zip)
{
    size_t start = zip->files.size;
    buffer_append(&zip->files, buffer_span(&zip->directory));
    put(&zip->files, 0x06054b50, 8);
    put(&zip->files, (uint64_t)zip->count * 0x10001, 4);
    put(&zip->files, zip->directory.size, 4);
    put(&zip->files, start, 6);
}

static void add_xlsx(zip_t *zip, span_t rest)
{
    static const char *const names[] = {"book", "sheet", "strings", "styles"};
    add_part(zip, "_rels/.rels", span_of(LINK("r", "officeDocument", "book.xml")));
    add_part(zip, "_rels/book.xml.rels",
             span_of("<r>" LINK("s", "worksheet", "sheet.xml") LINK(
                 "a", "sharedStrings", "strings.xml") LINK("b", "styles", "styles.xml") "</r>"));
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *end = span_find(rest, "\f");
        buffer_t name = {0};
        buffer_format(&name, "%s.xml", names[i]);
        add_part(zip, name.bytes, end ? span_between(rest.start, end) : rest);
        rest = end ? span_between(end + 1, span_end(rest)) : span_of("<a/>");
        free(name.bytes);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    span_t text = {(const char *)data, size};
    zip_t zip = {0};
    if (span_find(text, "\f"))
        add_xlsx(&zip, text);
    else
        add_part(&zip, "content.xml", text);
    finish(&zip);
    source_t source;
    if (fuzz_source(&source, "fuzz", (const uint8_t *)zip.files.bytes, zip.files.size))
        assert(source.sheet && valid_utf8_size(buffer_span(&source.text)) == source.text.size);
    source_free(&source);
    free(zip.files.bytes);
    free(zip.directory.bytes);
    return 0;
}
