#include "print/label.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/unicode.h"

/* In ems. */
static const double line_height = 1.2, baseline_drop = 0.35, picture_width = 1.25;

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
    bool is_hebrew_or_arabic = character >= 0x590 && character < 0x900;
    return columns == 0                        ? 0
           : is_hebrew_or_arabic               ? 0.75
           : columns == 1 && character < 0x590 ? 0.9
                                               : 1.25;
}

/* A flag or a joined emoji is many characters, but one picture. */
static bool is_picture(span_t grapheme)
{
    int kind = utf8proc_get_property(next_character(&(const char *){grapheme.start}))->boundclass;
    return kind == UTF8PROC_BOUNDCLASS_REGIONAL_INDICATOR ||
           kind == UTF8PROC_BOUNDCLASS_EXTENDED_PICTOGRAPHIC || span_find(grapheme, "\u20e3");
}

static double text_width(span_t text)
{
    double width = 0;
    for (const char *at = text.start; at < span_end(text);) {
        span_t grapheme = first_grapheme(span_between(at, span_end(text)));
        if (is_picture(grapheme)) {
            width += picture_width;
            at = span_end(grapheme);
        }
        while (at < span_end(grapheme))
            width += character_width(next_character(&at));
    }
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
    /* The shorter edge gives single letters one size. */
    double size = fmin(box.height, box.width) / line_height * 0.999;
    while (size > least && !count_lines(text, box, size, breaks_words))
        size *= 0.94;
    return size;
}

int32_t picture_of(int32_t control)
{
    return control > 0 && control < ' ' ? 0x2400 + control : 0xfffd;
}

static void draw_bar(canvas_t *canvas, text_line_t line, double size)
{
    bool descends = false;
    for (size_t i = 0; i < line.text.size; i++)
        descends |= strchr("pq()[]", line.text.start[i]) != NULL;
    double half = 0.4 * text_width(line.text) * size;
    double y = line.at.y + (descends ? 0.29 : 0.12) * size;
    canvas->draw_path(canvas, (xy_t[]){{line.at.x - half, y}, {line.at.x + half, y}}, 2,
                      (pen_t){.width = 0.045 * size});
}

void draw_label(canvas_t *canvas, const char *text, box_t box, bool has_bar)
{
    span_t whole = span_of(text);
    double least = least_whole_word_size * box.height;
    double size = largest_size(whole, box, false, least);
    bool breaks_words = size <= least;
    if (breaks_words)
        size = largest_size(whole, box, true, box.height / 1000);
    int count = count_lines(whole, box, size, breaks_words);
    xy_t at = {box.x + box.width / 2,
               box.y + box.height / 2 + (baseline_drop - (count - 1) * line_height / 2) * size};
    wrapper_t wrapper = {whole, box.width / size, breaks_words};
    text_line_t *lines = NULL;
    size_t line_count = 0;
    for (size_t capacity = 0; wrapper.rest.size;) {
        span_t part = take_line(&wrapper);
        lines = grow(lines, &capacity, line_count + 1, sizeof *lines);
        lines[line_count++] = (text_line_t){part, at, wrapper.rest.start > span_end(part)};
        at.y += line_height * size;
    }
    canvas->draw_text(canvas, (text_t){lines, line_count, size, box.width, false, false});
    if (has_bar && line_count)
        draw_bar(canvas, lines[line_count - 1], size);
    free(lines);
}

void draw_caption(canvas_t *canvas, const char *text, xy_t at, double size, double room,
                  bool starts_left)
{
    text_line_t line = {span_of(text), at, false};
    canvas->draw_text(canvas, (text_t){&line, 1, size, room, true, starts_left});
}
