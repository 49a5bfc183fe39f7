#include "read/grid/workbook/formats.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

#include "read/grid/workbook/sheet.h"

/* A lower number is the digits to which zeros pad a number. */
enum { MAX_PADDING = 20, SHOWS_DATE };

enum { DAY_SECONDS = 86400, LAST_DAY = 2958465, EPOCH_FROM_1900 = 25569, EPOCH_FROM_1904 = 24107 };

static uint32_t meaning_of_code(const char *code)
{
    size_t zeros = strspn(code, "0");
    if (!code[zeros])
        return zeros <= MAX_PADDING ? (uint32_t)zeros : 0;
    for (const char *at = code; *at; at++) {
        if (strchr("dDmMyYhHsS", *at))
            return SHOWS_DATE;
        if (strchr("\"[", *at))
            at = strchr(at + 1, *at == '[' ? ']' : '"');
        else if (strchr("\\_*", *at))
            at++;
        if (!at || !*at)
            break;
    }
    return 0;
}

/* The built-in formats of ECMA-376, those of East Asia included. */
static bool is_builtin_date(uint32_t id)
{
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
           (id >= 50 && id <= 58);
}

static bool begin_element(void *reader, const char *name, const char **attributes)
{
    formats_t *formats = reader;
    span_t id = span_of(attribute(attributes, "numFmtId"));
    uint32_t custom = map_get(&formats->custom, id);
    formats->in_cell_styles |= is_named(name, "cellXfs");
    if (is_named(name, "numFmt") && custom == MAP_ABSENT)
        map_put(&formats->custom, id, meaning_of_code(attribute(attributes, "formatCode")));
    if (is_named(name, "xf") && formats->in_cell_styles) {
        bool is_date = is_builtin_date(number_attribute(attributes, "numFmtId", 0));
        formats->styles =
            grow(formats->styles, &formats->capacity, formats->count + 1, sizeof(uint32_t));
        formats->styles[formats->count++] = custom != MAP_ABSENT ? custom
                                            : is_date            ? SHOWS_DATE
                                                                 : 0;
    }
    return true;
}

static bool end_element(void *reader, const char *name)
{
    ((formats_t *)reader)->in_cell_styles &= !is_named(name, "cellXfs");
    return true;
}

bool formats_read(formats_t *formats, archive_t *archive, const char *part)
{
    return archive_parse(archive, part, (handlers_t){begin_element, end_element, NULL}, formats);
}

void formats_free(formats_t *formats)
{
    free(formats->styles);
    map_free(&formats->custom);
}

static bool append_date(buffer_t *text, double days, bool from_1904)
{
    if (!(days >= 0 && days <= LAST_DAY))
        return false;
    /* Excel counts a 29 February 1900. */
    int epoch = from_1904 ? EPOCH_FROM_1904 : EPOCH_FROM_1900 - (days < 60);
    long long seconds = llround((days - epoch) * DAY_SECONDS);
    time_t time = (time_t)seconds;
    struct tm parts;
    if (time != seconds || !gmtime_r(&time, &parts))
        return false;
    if (days >= 1)
        buffer_format(text, "%04d-%02d-%02d ", parts.tm_year + 1900, parts.tm_mon + 1,
                      parts.tm_mday);
    if (days < 1 || seconds % DAY_SECONDS)
        buffer_format(text, parts.tm_sec ? "%02d:%02d:%02d" : "%02d:%02d", parts.tm_hour,
                      parts.tm_min, parts.tm_sec);
    return true;
}

void append_formatted(buffer_t *text, const formats_t *formats, uint32_t style, const char *stored)
{
    uint32_t shows = style < formats->count ? formats->styles[style] : 0;
    if (shows != SHOWS_DATE)
        append_number(text, stored, (int)shows);
    else if (!append_date(text, strtod(stored, NULL), formats->counts_from_1904))
        append_number(text, stored, 0);
}
