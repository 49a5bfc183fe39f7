#include "base/unicode.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { ASCII_BLOCK = 4 * sizeof(uint64_t) };

int32_t next_character(const char **text)
{
    if (is_ascii(**text))
        return (unsigned char)*(*text)++;
    unsigned char lead = (unsigned char)**text;
    if (lead >= 0xc2 && lead <= 0xdf && is_continuation((*text)[1])) { /* most alphabets */
        *text += 2;
        return (lead & 0x1f) << 6 | ((*text)[-1] & 0x3f);
    }
    utf8proc_int32_t character = -1;
    utf8proc_ssize_t available = (utf8proc_ssize_t)strnlen(*text, 4);
    utf8proc_ssize_t size =
        utf8proc_iterate((const utf8proc_uint8_t *)*text, available, &character);
    *text += size > 0 ? size : 1;
    return size > 0 ? character : -1;
}

static bool is_ascii_block(const char *bytes)
{
    uint64_t words[4];
    memcpy(words, bytes, ASCII_BLOCK);
    return !((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080u);
}

bool is_sign(span_t text)
{
    for (size_t i = 0; i < text.size; i++)
        if (is_digit(text.start[i]))
            return false;
    return text.size && !has_letter(text);
}

size_t valid_utf8_size(span_t text)
{
    for (size_t size = 0; size < text.size;) {
        size_t stop = text.size - size < ASCII_BLOCK ? text.size : size + ASCII_BLOCK;
        if (stop - size == ASCII_BLOCK && is_ascii_block(text.start + size))
            size = stop;
        while (size < stop) {
            const char *next = text.start + size;
            if (next_character(&next) < 0)
                return size;
            size = (size_t)(next - text.start);
        }
    }
    return text.size;
}

void append_character(buffer_t *buffer, int32_t character)
{
    utf8proc_uint8_t bytes[4];
    utf8proc_ssize_t size = utf8proc_encode_char(character, bytes);
    buffer_append(buffer, (span_t){(const char *)bytes, (size_t)size});
}

bool is_space(int32_t c)
{
    if (c < 0x80)
        return c == ' ' || (c >= '\t' && c <= '\r');
    return c == 0x85 || c == 0xa0 || c == 0x1680 || (c >= 0x2000 && c <= 0x200b) || c == 0x2028 ||
           c == 0x2029 || c == 0x202f || c == 0x205f || c == 0x2060 || c == 0x3000 || c == 0xfeff;
}

size_t space_size(const char *text)
{
    if (is_continuation(*text))
        return 0;
    const char *end = text;
    return is_space(next_character(&end)) ? (size_t)(end - text) : 0;
}

static const char *previous_character(const char *start, const char *at)
{
    do
        at--;
    while (at > start && is_continuation(*at));
    return at;
}

static bool is_visible_ascii(char byte)
{
    return is_ascii(byte) && byte > ' ';
}

span_t trim(span_t text)
{
    const char *start = text.start, *end = start + text.size;
    while (start < end && !is_visible_ascii(*start) && space_size(start))
        start += space_size(start);
    while (start < end && !is_visible_ascii(end[-1]) && space_size(previous_character(start, end)))
        end = previous_character(start, end);
    return span_between(start, end);
}

bool is_letter(int32_t character)
{
    if (character < 0x80)
        return character >= 0 && isalpha(character);
    utf8proc_category_t category = utf8proc_category(character);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_ME;
}

bool is_punctuation(int32_t character)
{
    if (character < 0x80)
        return character >= 0 && ispunct(character);
    utf8proc_category_t category = utf8proc_category(character);
    return category >= UTF8PROC_CATEGORY_PC && category <= UTF8PROC_CATEGORY_SM;
}

static bool is_letter_at(const char *text)
{
    return is_letter(next_character(&text));
}

bool has_letter(span_t text)
{
    for (const char *at = text.start; at < span_end(text);)
        if (is_letter(next_character(&at)))
            return true;
    return false;
}

bool ends_word(span_t text, const char *at)
{
    const char *after = at;
    next_character(&after);
    return at > text.start && is_letter_at(previous_character(text.start, at)) &&
           (after == text.start + text.size || !is_letter_at(after));
}

static void compose(buffer_t *text)
{
    utf8proc_uint8_t *composed = NULL;
    utf8proc_ssize_t size =
        utf8proc_map((const utf8proc_uint8_t *)text->bytes, (utf8proc_ssize_t)text->size, &composed,
                     UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    if (size < 0) /* the text is known to be UTF-8 */
        out_of_memory();
    buffer_clear(text);
    buffer_append(text, (span_t){(const char *)composed, (size_t)size});
    free(composed);
}

static void tidy_ascii(buffer_t *out, span_t text, bool lower_case)
{
    buffer_append(out, text);
    size_t size = 0;
    for (size_t i = 0; i < text.size; i++) {
        int byte = (unsigned char)text.start[i];
        if (!is_space(byte))
            out->bytes[size++] = (char)(lower_case ? tolower(byte) : byte);
        else if (out->bytes[size - 1] != ' ')
            out->bytes[size++] = ' ';
    }
    out->bytes[out->size = size] = '\0';
}

static void tidy_unicode(buffer_t *out, span_t text, bool lower_case)
{
    for (const char *next = text.start; next < text.start + text.size;) {
        const char *at = next;
        int32_t character = next_character(&next);
        if (is_space(character)) {
            if (out->bytes[out->size - 1] != ' ')
                buffer_append_byte(out, ' ');
        } else if (!lower_case) {
            append_character(out, character);
        } else if (character == CAPITAL_SIGMA && ends_word(text, at)) {
            append_character(out, FINAL_SIGMA);
        } else {
            append_character(out, utf8proc_tolower(character));
        }
    }
    compose(out);
}

void tidy(buffer_t *out, span_t text, bool lower_case)
{
    text = trim(text);
    buffer_clear(out);
    size_t ascii = 0;
    while (ascii < text.size && is_ascii(text.start[ascii]))
        ascii++;
    if (ascii == text.size) {
        tidy_ascii(out, text, lower_case);
    } else if (!lower_case) {
        tidy_unicode(out, text, false);
    } else {
        /* Composing comes first, as a letter and its parts may differ in their lower case. */
        buffer_t composed = {0};
        buffer_append(&composed, text);
        compose(&composed);
        tidy_unicode(out, buffer_span(&composed), true);
        free(composed.bytes);
    }
}

bool is_same_text(span_t a, span_t b)
{
    if (valid_utf8_size(a) < a.size || valid_utf8_size(b) < b.size)
        return false;
    buffer_t simple = {0}, forms[2] = {{0}};
    for (size_t i = 0; i < 2; i++) {
        simplify(&simple, i ? b : a);
        tidy(&forms[i], buffer_span(&simple), true);
    }
    bool same = span_equals(buffer_span(&forms[0]), buffer_span(&forms[1]));
    free(simple.bytes);
    free(forms[0].bytes);
    free(forms[1].bytes);
    return same;
}

bool is_layout_mark(int32_t c)
{
    return c == 0xad || c == 0x61c || c == 0x200e || c == 0x200f || (c >= 0x202a && c <= 0x202d) ||
           (c >= 0x2060 && c <= 0x2069);
}

bool is_invisible(int32_t c)
{
    bool selects = (c >= 0x180b && c <= 0x180f) || (c >= 0xfe00 && c <= 0xfe0f) ||
                   (c >= 0xe0100 && c <= 0xe01ef);
    return is_layout_mark(c) || c == 0x34f || c == 0x200c || c == 0x200d || selects;
}

void simplify(buffer_t *out, span_t text)
{
    buffer_clear(out);
    const char *pending = text.start;
    for (const char *next = text.start; next < span_end(text);) {
        const char *at = next;
        int32_t c = next_character(&next);
        bool is_apostrophe = c == 0x2018 || c == 0x2019 || c == 0x2bc;
        if (c < 0x80 || (!is_apostrophe && !is_invisible(c)))
            continue;
        buffer_append(out, span_between(pending, at));
        buffer_append(out, span_of(is_apostrophe ? "'" : ""));
        pending = next;
    }
    buffer_append(out, span_between(pending, span_end(text)));
}

span_t first_grapheme(span_t text)
{
    const char *end = text.start;
    utf8proc_int32_t state = 0, last = next_character(&end);
    while (end < text.start + text.size) {
        const char *after = end;
        int32_t character = next_character(&after);
        if (utf8proc_grapheme_break_stateful(last, character, &state))
            break;
        last = character;
        end = after;
    }
    return span_between(text.start, end);
}

bool is_one_grapheme(span_t text)
{
    return text.size && first_grapheme(text).size == text.size;
}

bool is_control(int32_t c)
{
    bool reorders = (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    return c < ' ' || (c >= 0x7f && c <= 0x9f) || reorders || c == 0xfffe || c == 0xffff;
}

bool has_control(const char *text)
{
    while (*text)
        if (is_control(next_character(&text)))
            return true;
    return false;
}

void write_escaped(FILE *out, const char *text, const char *special)
{
    const char *pending = text;
    while (*text) {
        const char *at = text;
        int32_t character = next_character(&text);
        if (!is_control(character) && !strchr(special, *at))
            continue;
        fwrite(pending, 1, (size_t)(at - pending), out);
        pending = text;
        if (is_control(character))
            fprintf(out, "\\u%04x", character < 0 ? 0xfffdu : (unsigned)character);
        else
            fprintf(out, "\\%c", *at);
    }
    fputs(pending, out);
}

static int32_t read_hex_escape(const char *at, const char *end)
{
    char digits[5] = "";
    if (end - at < 6 || at[1] != 'u')
        return 0;
    memcpy(digits, at + 2, 4);
    return strspn(digits, "0123456789abcdefABCDEF") == 4 ? (int32_t)strtol(digits, NULL, 16) : 0;
}

bool unescape(buffer_t *out, span_t text)
{
    buffer_clear(out);
    for (const char *at = text.start, *end = at + text.size; at < end;) {
        if (*at != '\\') {
            buffer_append_byte(out, *at++);
        } else if (end - at > 1 && strchr("\\\"'", at[1])) {
            buffer_append_byte(out, at[1]);
            at += 2;
        } else {
            int32_t character = read_hex_escape(at, end);
            if (character == 0 || !utf8proc_codepoint_valid(character))
                return false;
            append_character(out, character);
            at += 6;
        }
    }
    return true;
}
