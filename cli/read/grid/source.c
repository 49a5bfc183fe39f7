#include "read/grid/source.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/unicode.h"
#include "read/grid/workbook/workbook.h"

enum { BLOCK_BYTES = 1 << 20, SNIFFED_BYTES = 4096 };

static const struct {
    const char *magic, *what;
} foreign_files[] = {
    {"\xd0\xcf\x11\xe0", "an old workbook, or one with a password: " SAVE_AS_CSV},
    {"\x1f\x8b", "a compressed binary file: unpack it first, as with gunzip"},
    {"%PDF-", "a PDF, which is a binary file: save its text as plain text or CSV"},
    {"{\\rtf", "a rich text document: save it as plain text"},
};

static const struct {
    span_t mark;
    const char *encoding;
} byte_order_marks[] = {
    {{"\xef\xbb\xbf", 3}, "UTF-8"},    {{"\xff\xfe\0\0", 4}, "UTF-32LE"},
    {{"\0\0\xfe\xff", 4}, "UTF-32BE"}, {{"\xff\xfe", 2}, "UTF-16LE"},
    {{"\xfe\xff", 2}, "UTF-16BE"},
};

static bool starts_with(const buffer_t *text, span_t prefix)
{
    return text->size >= prefix.size && memcmp(text->bytes, prefix.start, prefix.size) == 0;
}

place_t source_place(const source_t *source, const char *at)
{
    place_t place = {source->name, 1};
    for (const char *byte = source->text.bytes; byte < at; byte++)
        place.line += *byte == '\n' || (*byte == '\r' && byte[1] != '\n');
    return place;
}

static bool fail_binary(const source_t *source)
{
    return fail_at((place_t){source->name, 0},
                   "this is a binary file, not text; if it is text, name its --encoding");
}

static bool fail_encoding(const source_t *source, const char *at, const char *encoding)
{
    return fail_at(source_place(source, at), "the text is not valid %s; name its --encoding",
                   encoding);
}

static bool convert(source_t *source, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return fail("unknown encoding \"%s\"; `iconv -l` lists the known ones", encoding);
    buffer_t raw = source->text, *text = &source->text;
    *text = (buffer_t){0};
    char *in = raw.bytes;
    size_t in_left = raw.size;
    bool ok = true;
    for (bool flushed = false; ok && !flushed;) {
        text->bytes = grow(text->bytes, &text->capacity, text->size + in_left + 64, 1);
        char *out = text->bytes + text->size;
        size_t out_left = text->capacity - text->size - 1;
        flushed = in_left == 0;
        size_t result = iconv(converter, flushed ? NULL : &in, &in_left, &out, &out_left);
        ok = result != (size_t)-1 || errno == E2BIG;
        *out = '\0';
        text->size = (size_t)(out - text->bytes);
    }
    iconv_close(converter);
    free(raw.bytes);
    return ok || fail_encoding(source, text->bytes + text->size, encoding);
}

static const char *marked_encoding(const buffer_t *raw)
{
    for (size_t i = 0; i < COUNT_OF(byte_order_marks); i++)
        if (starts_with(raw, byte_order_marks[i].mark))
            return byte_order_marks[i].encoding;
    return NULL;
}

/* In UTF-16 the high bytes of most alphabets are NUL or other controls. */
static const char *unmarked_utf16(const buffer_t *raw)
{
    size_t size = raw->size < SNIFFED_BYTES ? raw->size : SNIFFED_BYTES;
    if (raw->size % 2 || !memchr(raw->bytes, 0, size))
        return NULL;
    size_t low[2] = {0};
    for (size_t i = 0; i < size; i++)
        low[i % 2] += (unsigned char)raw->bytes[i] < '\t';
    if (low[1] > size / 4 && low[0] <= size / 32)
        return "UTF-16LE";
    return low[0] > size / 4 && low[1] <= size / 32 ? "UTF-16BE" : NULL;
}

/* For bytes that are not all UTF-8, the first fault being at `fault`. */
static bool convert_legacy(source_t *source, const char *fault)
{
    size_t valid = 0, invalid = 0;
    for (const char *at = source->text.bytes, *end = at + source->text.size; at < end;) {
        int32_t character = next_character(&at);
        if (character >= 0 && character < '\t')
            return fail_binary(source);
        valid += character >= 0x80;
        invalid += character < 0;
    }
    if (valid >= invalid) /* damaged or mixed UTF-8, which any guess would garble */
        return fail_encoding(source, fault, "UTF-8");
    note_at(source_place(source, fault),
            "the text is not UTF-8, so it is read as Windows-1252; --encoding decides");
    return convert(source, "WINDOWS-1252");
}

static bool convert_to_utf8(source_t *source, const decoding_t *given)
{
    const buffer_t *text = &source->text;
    const char *encoding = given->is_fallback ? NULL : given->encoding;
    if (!encoding)
        encoding = marked_encoding(text);
    if (!encoding)
        encoding = unmarked_utf16(text);
    if (!encoding && given->encoding && valid_utf8_size(buffer_span(text)) < text->size)
        encoding = given->encoding;
    if (encoding && !convert(source, encoding))
        return false;
    size_t valid = valid_utf8_size(buffer_span(text));
    if (valid == text->size)
        return true;
    if (encoding)
        return fail_encoding(source, text->bytes + valid, encoding);

    return convert_legacy(source, text->bytes + valid);
}

/* Drops a byte-order mark and the end-of-file mark of DOS, and ends every line with LF. */
static void clean_lines(buffer_t *text)
{
    size_t from = starts_with(text, byte_order_marks[0].mark) ? 3 : 0;
    if (text->size > from && text->bytes[text->size - 1] == '\x1a')
        text->size--;
    if (from || memchr(text->bytes, '\r', text->size)) {
        char *bytes = text->bytes;
        size_t size = 0;
        for (size_t end = text->size; from < end; from++)
            if (bytes[from] != '\r')
                bytes[size++] = bytes[from];
            else if (bytes[from + 1] != '\n')
                bytes[size++] = '\n';
        text->size = size;
    }
    bool ended = text->size && text->bytes[text->size - 1] == '\n';
    buffer_append(text, span_of(ended ? "" : "\n"));
}

static bool fail_long_line(place_t place)
{
    return fail_at(place, "the line is longer than the limit of %d MiB", MAX_LINE_BYTES >> 20);
}

static bool check_line_sizes(const source_t *source)
{
    const char *line = source->text.bytes, *end = line + source->text.size;
    while (end - line > MAX_LINE_BYTES) {
        const char *last = line + MAX_LINE_BYTES;
        while (last >= line + 1 && *last != '\n')
            last--;
        if (*last != '\n')
            return fail_long_line(source_place(source, line));
        line = last + 1;
    }
    return true;
}

static bool convert_sheet(source_t *source, const decoding_t *decoding)
{
    sheet_text_t sheet = {0};
    bool ok = read_workbook(source->name, buffer_span(&source->text), decoding->sheet, &sheet);
    *source = (source_t){.name = source->name,
                         .text = sheet.text,
                         .is_spreadsheet = sheet.separator,
                         .sheet = sheet.name.bytes,
                         .archive = source->text,
                         .separator = sheet.separator};
    return ok;
}

bool source_decode(source_t *source, const decoding_t *decoding)
{
    place_t file = {source->name, 0};
    buffer_t *text = &source->text;
    for (size_t i = 0; i < COUNT_OF(foreign_files); i++)
        if (starts_with(text, span_of(foreign_files[i].magic)))
            return fail_at(file, "this is %s", foreign_files[i].what);
    source->is_spreadsheet = has_extension(source->name, "csv|tsv");
    if (!(starts_with(text, span_of("PK\x03\x04")) ? convert_sheet : convert_to_utf8)(source,
                                                                                      decoding))
        return false;
    if (memchr(text->bytes, 0, text->size))
        return fail_binary(source);
    clean_lines(text);
    if (trim(buffer_span(text)).size == 0)
        return fail_at(file, "the file is empty");
    return check_line_sizes(source);
}

/* Stops early in a line that is too long in any encoding, so that an endless one is refused. */
static bool read_all(source_t *source, int descriptor)
{
    buffer_t *text = &source->text;
    for (size_t unbroken = 0; unbroken <= 4 * (size_t)MAX_LINE_BYTES;) {
        text->bytes = grow(text->bytes, &text->capacity, text->size + BLOCK_BYTES + 2, 1);
        char *block = text->bytes + text->size;
        ssize_t result = read(descriptor, block, BLOCK_BYTES);
        if (result < 0)
            return fail_at((place_t){source->name, 0}, "cannot read: %s", strerror(errno));
        size_t size = (size_t)result;
        block[size] = '\0';
        if (size == 0)
            return true;
        text->size += size;
        unbroken = memchr(block, '\n', size) || memchr(block, '\r', size) ? 0 : unbroken + size;
    }
    if (memchr(text->bytes, 0, text->size))
        return fail_binary(source);
    return fail_long_line(source_place(source, text->bytes + text->size));
}

bool source_load(source_t *source, const char *path, const decoding_t *decoding)
{
    bool is_stdin = strcmp(path, "-") == 0;
    *source = (source_t){.name = is_stdin ? "standard input" : path};
    int descriptor = is_stdin ? STDIN_FILENO : open(path, O_RDONLY);
    if (descriptor < 0)
        return fail_at((place_t){path, 0}, "cannot open: %s", strerror(errno));
    if (isatty(descriptor))
        inform("reading from the terminal; end with Ctrl-D");
    bool ok = read_all(source, descriptor);
    if (!is_stdin)
        close(descriptor);
    return ok && source_decode(source, decoding);
}

void source_free(source_t *source)
{
    free(source->text.bytes);
    free(source->sheet);
    free(source->archive.bytes);
    *source = (source_t){0};
}

void source_drop_marks(source_t *source)
{
    static const char first_bytes[] = "\xc2\xd8\xe2";
    buffer_t *text = &source->text;
    char *out = text->bytes;
    for (const char *at = out; *at;) {
        const char *mark = at + strcspn(at, first_bytes), *next = mark;
        size_t kept = (size_t)((*mark && is_layout_mark(next_character(&next)) ? mark : next) - at);
        if (out < at)
            memmove(out, at, kept);
        out += kept;
        at = next;
    }
    *out = '\0';
    text->size = (size_t)(out - text->bytes);
}
