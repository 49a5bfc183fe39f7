#include "output/label.h"

#include <string.h>
#include <utf8proc.h>

#include "base/unicode.h"

/* In ems. */
static const double line_height = 1.2, baseline_drop = 0.35;

/* Words are broken only if whole ones would be smaller than this share of the box's height. */
static const double least_whole_word_size = 0.09;

/* In ems, and generous, since the reader's font is unknown. */
static double character_width(int32_t character)
{
    if (character >= ' ' && character < 0x7f) {
        if (strchr(" !'(),-./:;I[]fijlrt|", character))
            return 0.42;
        if (strchr("#%+<=>@MW^mw~", character))
            return 1.0;
        return character >= 'a' || (character >= '0' && character <= '9') ? 0.64 : 0.79;
    }
    int columns = is_control(character) ? 2 : utf8proc_charwidth(character);
    return columns == 0 ? 0 : columns == 1 && character < 0x590 ? 0.9 : 1.25;
}

static double text_width(span_t text)
{
    double width = 0;
    for (const char *at = text.start; at < text.start + text.size;)
        width += character_width(next_character(&at));
    return width;
}

typedef struct {
    span_t rest;
    double room; /* in ems */
    bool breaks_words;
} wrapper_t;

/* As much as fits, and at least one word or grapheme. */
static span_t take_line(wrapper_t *wrapper)
{
    const char *start = wrapper->rest.start, *end = start + wrapper->rest.size;
    const char *at = start, *last_break = NULL;
    for (double width = 0; at < end;) {
        span_t grapheme = first_grapheme(span_between(at, end));
        if (at > start && (*at == ' ' || (at[-1] == '-' && at - 1 > start && at[-2] != ' ')))
            last_break = at;
        width += text_width(grapheme);
        if (width > wrapper->room && (last_break || (wrapper->breaks_words && at > start))) {
            at = last_break ? last_break : at;
            break;
        }
        at += grapheme.size;
    }
    wrapper->rest = trim(span_between(at, end));
    return span_between(start, at);
}

/* The number of lines, or 0 if they do not fit the box. */
static int count_lines(span_t text, box_t box, double size, bool breaks_words)
{
    wrapper_t wrapper = {text, box.width / size, breaks_words};
    int count = 0;
    while (wrapper.rest.size)
        if (text_width(take_line(&wrapper)) > wrapper.room ||
            ++count * line_height * size > box.height)
            return 0;
    return count;
}

static double largest_size(span_t text, box_t box, bool breaks_words, double least)
{
    double size = box.height / line_height * 0.999;
    while (size > least && !count_lines(text, box, size, breaks_words))
        size *= 0.94;
    return size;
}

static void write_xml_text(FILE *out, span_t text)
{
    for (const char *next = text.start; next < text.start + text.size;) {
        const char *at = next;
        int32_t character = next_character(&next);
        if (is_control(character)) /* XML has no way to hold most of them */
            fprintf(out, "&#%d;", character > 0 && character < ' ' ? 0x2400 + character : 0xfffd);
        else if (character == '<' || character == '>' || character == '&')
            fputs(character == '<' ? "&lt;" : character == '>' ? "&gt;" : "&amp;", out);
        else
            fwrite(at, 1, (size_t)(next - at), out);
    }
}

void draw_label(FILE *out, const char *text, box_t box)
{
    span_t whole = span_of(text);
    double least = least_whole_word_size * box.height;
    double size = largest_size(whole, box, false, least);
    bool breaks_words = size <= least;
    if (breaks_words)
        size = largest_size(whole, box, true, box.height / 1000);
    int count = count_lines(whole, box, size, breaks_words);
    double y = box.y + box.height / 2 + (baseline_drop - (count - 1) * line_height / 2) * size;
    wrapper_t wrapper = {whole, box.width / size, breaks_words};
    fprintf(out, "<text font-size=\"%.3f\">", size);
    for (int line = 0; wrapper.rest.size; line++) {
        span_t part = take_line(&wrapper);
        fprintf(out, "<tspan x=\"%.2f\" y=\"%.2f\">", box.x + box.width / 2,
                y + line * line_height * size);
        write_xml_text(out, part);
        fputs("</tspan>", out);
        if (wrapper.rest.start > part.start + part.size) /* for searching, without width */
            fputs("<tspan font-size=\"0.001\"> </tspan>", out);
    }
    fputs("</text>\n", out);
}
