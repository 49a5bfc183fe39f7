/* UTF-8 text: white space, the forms in which symbols are shown and compared, and escapes. */
#ifndef CLI_UNICODE_H
#define CLI_UNICODE_H

#include <stdint.h>
#include <stdio.h>

#include "base/memory.h"

enum { CAPITAL_SIGMA = 0x3a3, FINAL_SIGMA = 0x3c2 };

static inline bool is_ascii(char byte)
{
    return (unsigned char)byte < 0x80;
}

static inline bool is_continuation(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

static inline bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

/* Reads the character at *text, which must end in an ASCII byte, and steps past it. A byte that is
 * not UTF-8 gives -1. */
int32_t next_character(const char **text);
void append_character(buffer_t *buffer, int32_t character);

/* White space includes no-break and zero-width spaces. */
bool is_space(int32_t character);

/* The bytes that the white space character at `text` takes, or 0 if there is none. */
size_t space_size(const char *text);
span_t trim(span_t text);

/* Whether the character at `at` ends a word of the text, where a capital sigma has its own lower
 * case. */
bool ends_word(span_t text, const char *at);

/* Sets `out` to the text trimmed, in NFC and with each run of white space as one space. */
void tidy(buffer_t *out, span_t text, bool lower_case);

/* Whether two texts are the same once tidied, in any case. Either may be no UTF-8. */
bool is_same_text(span_t a, span_t b);

/* Soft hyphens and direction marks, which only guide the layout of a text. */
bool is_layout_mark(int32_t character);

/* Those, and the joiners and variation selectors, which change how their neighbours look. */
bool is_invisible(int32_t character);

/* Sets `out` to the text without invisible characters, and with straight apostrophes. */
void simplify(buffer_t *out, span_t text);

bool is_letter(int32_t character);
bool has_letter(span_t text);

/* Text without letters or digits: punctuation, an emoji or the like. */
bool is_sign(span_t text);

/* Also signs such as + and arrows, but no emoji. */
bool is_punctuation(int32_t character);

/* The size of the longest beginning of the text that is UTF-8. */
size_t valid_utf8_size(span_t text);

/* The first grapheme of a text that is not empty. */
span_t first_grapheme(span_t text);
bool is_one_grapheme(span_t text);

/* Whether a terminal would obey the character rather than show it. */
bool is_control(int32_t character);
bool has_control(const char *text);

/* Writes controls as \uXXXX, and a backslash before each character in `special`. */
void write_escaped(FILE *out, const char *text, const char *special);

/* Sets `out` to what write_escaped was given. Fails on a malformed escape. */
bool unescape(buffer_t *out, span_t text);

#endif
