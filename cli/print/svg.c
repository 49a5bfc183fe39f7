/* SVG has no pages, so they are stacked, and marked for browsers and for Inkscape. */
#include <stdlib.h>

#include "base/unicode.h"
#include "print/canvas.h"
#include "print/label.h"

typedef struct {
    canvas_t canvas;
    FILE *out;
    double page_height;
    uint32_t slot;
} svg_t;

static FILE *stream_of(canvas_t *canvas)
{
    return ((svg_t *)canvas)->out;
}

static void begin_page(canvas_t *canvas, uint32_t number)
{
    svg_t *svg = (svg_t *)canvas;
    fprintf(svg->out, "<g id=\"page-%u\" transform=\"translate(0 %.1f)\">\n", number,
            svg->slot++ * svg->page_height);
}

static void end_page(canvas_t *canvas)
{
    fputs("</g>\n", stream_of(canvas));
}

static void end_shape(FILE *out, pen_t pen)
{
    unsigned level = (unsigned)(pen.grey * 15 + 0.5);
    fputs(" fill=\"none\"", out);
    if (pen.width > 0)
        fprintf(out, " stroke=\"#%03x\" stroke-width=\"%.3g\"", level * 0x111, pen.width);
    fputs(pen.is_dashed ? " stroke-dasharray=\"1.5 1\"/>\n" : "/>\n", out);
}

static void draw_box(canvas_t *canvas, box_t box, pen_t pen)
{
    fprintf(stream_of(canvas), "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\"", box.x,
            box.y, box.width, box.height);
    end_shape(stream_of(canvas), pen);
}

static void draw_path(canvas_t *canvas, const xy_t *points, size_t count, pen_t pen)
{
    FILE *out = stream_of(canvas);
    fputs("<path d=\"", out);
    for (size_t i = 0; i < count; i++)
        fprintf(out, "%c%.2f %.2f", i ? 'L' : 'M', points[i].x, points[i].y);
    fputc('"', out);
    end_shape(out, pen);
}

static void write_xml_text(FILE *out, span_t text)
{
    for (const char *next = text.start; next < span_end(text);) {
        const char *at = next;
        int32_t character = next_character(&next);
        if (is_control(character)) /* XML has no way to hold most of them */
            fprintf(out, "&#%d;", picture_of(character));
        else if (character == '<' || character == '>' || character == '&')
            fputs(character == '<' ? "&lt;" : character == '>' ? "&gt;" : "&amp;", out);
        else
            fwrite(at, 1, (size_t)(next - at), out);
    }
}

static void draw_text(canvas_t *canvas, text_t text)
{
    FILE *out = stream_of(canvas);
    const char *anchor = text.starts_left ? " text-anchor=\"start\"" : "";
    if (!text.is_caption)
        fprintf(out, "<text font-size=\"%.3f\"%s>", text.size, anchor);
    for (const text_line_t *line = text.lines; line < text.lines + text.count; line++) {
        fprintf(out, "<%s x=\"%.2f\" y=\"%.2f\"", text.is_caption ? "text" : "tspan", line->at.x,
                line->at.y);
        if (text.is_caption)
            fprintf(out, " font-size=\"%.3g\" fill=\"#555\"%s", text.size, anchor);
        fputc('>', out);
        write_xml_text(out, line->text);
        fputs(text.is_caption ? "</text>\n" : "</tspan>", out);
        if (line->ends_a_word) /* for searching, without width */
            fputs("<tspan font-size=\"0.001\"> </tspan>", out);
    }
    if (!text.is_caption)
        fputs("</text>\n", out);
}

static bool close_svg(canvas_t *canvas)
{
    fputs("</svg>\n", stream_of(canvas));
    free(canvas);
    return true;
}

canvas_t *open_svg(FILE *out, xy_t paper, uint32_t page_count)
{
    double width = paper.x, height = paper.y * page_count;
    fprintf(out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.7gmm\" height=\"%.7gmm\" "
            "viewBox=\"0 0 %.7g %.7g\" font-family=\"Helvetica, Arial, sans-serif\" "
            "text-anchor=\"middle\">\n"
            "<style>@page { size: %gmm %gmm; margin: 0 }</style>\n",
            width, height, width, height, width, paper.y);
    if (page_count > 1) {
        fputs("<namedview xmlns=\"http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd\" "
              "xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\">\n",
              out);
        for (uint32_t slot = 0; slot < page_count; slot++)
            fprintf(out, "<inkscape:page x=\"0\" y=\"%.1f\" width=\"%g\" height=\"%g\"/>\n",
                    slot * paper.y, width, paper.y);
        fputs("</namedview>\n", out);
    }
    fprintf(out, "<path d=\"M0 0H%.7gV%.7gH0Z\" fill=\"#fff\"/>\n", width, height);
    svg_t *svg = allocate(1, sizeof *svg);
    *svg =
        (svg_t){{begin_page, end_page, draw_box, draw_path, draw_text, close_svg}, out, paper.y, 0};
    return &svg->canvas;
}
