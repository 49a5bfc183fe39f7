/* PDF through Cairo and Pango. They are loaded only when needed, since they and what they link take
 * longer to start than most solves take to end. */
#include "print/canvas.h"

#ifndef MFT_PANGO /* the file to load */

bool load_pdf(void)
{
    return fail("this mft was built without PDF; install Pango's headers (libpango1.0-dev) and "
                "build it again, or use --svg");
}

canvas_t *open_pdf(FILE *out, xy_t paper)
{
    (void)out, (void)paper;
    return NULL;
}

#else

#include <cairo-pdf.h>
#include <dlfcn.h>
#include <pango/pangocairo.h>
#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "print/label.h"

/* clang-format off */
#define FUNCTIONS(F)                                                                               \
    F(cairo_create) F(cairo_destroy) F(cairo_line_to) F(cairo_move_to)                             \
    F(cairo_pdf_surface_create_for_stream) F(cairo_rectangle) F(cairo_restore) F(cairo_save)       \
    F(cairo_scale) F(cairo_set_dash) F(cairo_set_line_width) F(cairo_set_source_rgb)               \
    F(cairo_show_page) F(cairo_status) F(cairo_status_to_string) F(cairo_stroke)                   \
    F(cairo_surface_destroy) F(cairo_surface_finish) F(cairo_surface_status) F(cairo_translate)    \
    F(g_object_unref) F(pango_cairo_create_layout) F(pango_cairo_show_layout_line)                 \
    F(pango_font_description_free) F(pango_font_description_from_string)                           \
    F(pango_layout_get_line_readonly) F(pango_layout_get_unknown_glyphs_count)                     \
    F(pango_layout_line_get_extents) F(pango_layout_set_font_description)                          \
    F(pango_layout_set_single_paragraph_mode) F(pango_layout_set_text)
/* clang-format on */

#define DECLARE(name) __typeof__(name) *(name);
#define DESCRIBE(name) {#name, &call.name},

static struct {
    FUNCTIONS(DECLARE)
} call;

/* Text is shaped at this size and then scaled, so that Pango's rounding does not show. */
#define FONT "Helvetica, Arial, sans-serif 200px"
static const double font_size = 200, points_per_mm = 72 / 25.4;

typedef struct {
    canvas_t canvas;
    cairo_surface_t *surface;
    cairo_t *cairo;
    PangoLayout *layout;
    buffer_t text;
    bool noted_glyphs;
} pdf_t;

bool load_pdf(void)
{
    static const struct {
        const char *name;
        void *pointer;
    } functions[] = {FUNCTIONS(DESCRIBE)};
    void *library = dlopen(MFT_PANGO, RTLD_LAZY), *function = library;
    for (size_t i = 0; function && i < COUNT_OF(functions); i++) {
        function = dlsym(library, functions[i].name);
        memcpy(functions[i].pointer, &function, sizeof function);
    }
    return function ||
           fail("a PDF needs Pango (libpangocairo-1.0-0), or else use --svg: %s", dlerror());
}

static cairo_t *cairo_of(canvas_t *canvas)
{
    return ((pdf_t *)canvas)->cairo;
}

static void begin_page(canvas_t *canvas, uint32_t number)
{
    (void)number;
    call.cairo_save(cairo_of(canvas));
    call.cairo_scale(cairo_of(canvas), points_per_mm, points_per_mm);
}

static void end_page(canvas_t *canvas)
{
    call.cairo_restore(cairo_of(canvas));
    call.cairo_show_page(cairo_of(canvas));
}

static void stroke(cairo_t *cairo, pen_t pen)
{
    call.cairo_set_source_rgb(cairo, pen.grey, pen.grey, pen.grey);
    call.cairo_set_line_width(cairo, pen.width);
    call.cairo_set_dash(cairo, (const double[]){1.5, 1}, pen.is_dashed ? 2 : 0, 0);
    call.cairo_stroke(cairo);
}

static void draw_box(canvas_t *canvas, box_t box, pen_t pen)
{
    if (pen.width <= 0)
        return;
    call.cairo_rectangle(cairo_of(canvas), box.x, box.y, box.width, box.height);
    stroke(cairo_of(canvas), pen);
}

static void draw_path(canvas_t *canvas, const xy_t *points, size_t count, pen_t pen)
{
    for (size_t i = 0; i < count; i++)
        (i ? call.cairo_line_to : call.cairo_move_to)(cairo_of(canvas), points[i].x, points[i].y);
    stroke(cairo_of(canvas), pen);
}

static PangoLayoutLine *shape(pdf_t *pdf, span_t text)
{
    buffer_clear(&pdf->text);
    for (const char *at = text.start; at < span_end(text);) {
        int32_t character = next_character(&at);
        append_character(&pdf->text, is_control(character) ? picture_of(character) : character);
    }
    call.pango_layout_set_text(pdf->layout, pdf->text.bytes, -1);
    if (!pdf->noted_glyphs && call.pango_layout_get_unknown_glyphs_count(pdf->layout)) {
        pdf->noted_glyphs = true;
        note_at((place_t){"--pdf", 0},
                "no installed font can show \"%.*s\"; install one for its script, such as Noto",
                EXCERPT(text));
    }
    return call.pango_layout_get_line_readonly(pdf->layout, 0);
}

/* The layout has guessed the widths, so a line that is wider in this font shrinks. */
static void draw_text(canvas_t *canvas, text_t text)
{
    pdf_t *pdf = (pdf_t *)canvas;
    double grey = text.is_caption ? 1.0 / 3 : 0;
    call.cairo_set_source_rgb(pdf->cairo, grey, grey, grey);
    for (const text_line_t *line = text.lines; line < text.lines + text.count; line++) {
        PangoLayoutLine *shaped = shape(pdf, line->text);
        PangoRectangle extent;
        call.pango_layout_line_get_extents(shaped, NULL, &extent);
        double width = (double)extent.width / PANGO_SCALE, scale = text.size / font_size;
        if (width * scale > text.room)
            scale = text.room / width;
        call.cairo_save(pdf->cairo);
        call.cairo_translate(pdf->cairo, line->at.x, line->at.y);
        call.cairo_scale(pdf->cairo, scale, scale);
        call.cairo_move_to(pdf->cairo, text.starts_left ? 0 : -width / 2, 0);
        call.pango_cairo_show_layout_line(pdf->cairo, shaped);
        call.cairo_restore(pdf->cairo);
    }
}

static bool close_pdf(canvas_t *canvas)
{
    pdf_t *pdf = (pdf_t *)canvas;
    cairo_status_t status = call.cairo_status(pdf->cairo);
    call.g_object_unref(pdf->layout);
    call.cairo_destroy(pdf->cairo);
    call.cairo_surface_finish(pdf->surface);
    status = status ? status : call.cairo_surface_status(pdf->surface);
    call.cairo_surface_destroy(pdf->surface);
    free(pdf->text.bytes);
    free(pdf);
    return !status || fail("cannot draw the PDF: %s", call.cairo_status_to_string(status));
}

/* A failure stays in the stream, whose owner names its cause. */
static cairo_status_t write_bytes(void *out, const unsigned char *bytes, unsigned size)
{
    fwrite(bytes, 1, size, out);
    return CAIRO_STATUS_SUCCESS;
}

canvas_t *open_pdf(FILE *out, xy_t paper)
{
    pdf_t *pdf = allocate(1, sizeof *pdf);
    pdf->canvas = (canvas_t){begin_page, end_page, draw_box, draw_path, draw_text, close_pdf};
    pdf->surface = call.cairo_pdf_surface_create_for_stream(
        write_bytes, out, paper.x * points_per_mm, paper.y * points_per_mm);
    pdf->cairo = call.cairo_create(pdf->surface);
    pdf->layout = call.pango_cairo_create_layout(pdf->cairo);
    PangoFontDescription *font = call.pango_font_description_from_string(FONT);
    call.pango_layout_set_font_description(pdf->layout, font);
    call.pango_font_description_free(font);
    call.pango_layout_set_single_paragraph_mode(pdf->layout, TRUE);
    return &pdf->canvas;
}

#endif
