#include "read/grid/workbook/formats.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

#include "base/unicode.h"
#include "read/grid/count.h"

/* A lower number is the digits to which zeros pad a number. */
enum { MAX_PADDING = 20, SHOWS_DATE, SHOWS_DURATION };
enum { BUILTIN_DURATION = 46 };

enum { DAY_SECONDS = 86400, LAST_DAY = 2958465, EPOCH_FROM_1900 = 25569, EPOCH_FROM_1904 = 24107 };

static uint32_t meaning_of_code(const char *code)
{
    size_t zeros = strspn(code, "0");
    if (!code[zeros])
        return zeros <= MAX_PADDING ? (uint32_t)zeros : 0;
    for (const char *at = code; *at; at++) {
        size_t units = *at == '[' ? strspn(at + 1, "hHmMsS") : 0;
        if (units && at[units + 1] == ']')
            return SHOWS_DURATION;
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
static uint32_t meaning_of_builtin(uint32_t id)
{
    bool is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
                   (id >= 50 && id <= 58);
    return id == BUILTIN_DURATION ? SHOWS_DURATION : is_date ? SHOWS_DATE : 0;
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
        formats->styles =
            grow(formats->styles, &formats->capacity, formats->count + 1, sizeof(uint32_t));
        formats->styles[formats->count++] =
            custom != MAP_ABSENT ? custom
                                 : meaning_of_builtin(number_attribute(attributes, "numFmtId", 0));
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

void append_number(buffer_t *text, const char *stored, int digits)
{
    size_t size = strlen(stored), start = text->size;
    if (strspn(stored, "0123456789") == size) {
        for (; size && size < (size_t)digits; size++)
            buffer_append_byte(text, '0');
        buffer_append(text, span_of(stored));
        return;
    }
    char *end = NULL;
    double value = strtod(stored, &end);
    if (*end)
        buffer_append(text, span_of(stored));
    else /* 15 digits hide the error of a formula such as 0.1 * 30 */
        buffer_format(text, "%.15g", value);
    if (parse_count((span_t){text->bytes + start, text->size - start}).kind == COUNT_AMBIGUOUS)
        buffer_append_byte(text, '0'); /* a fraction, not thousands */
}

static void append_clock(buffer_t *text, long long seconds)
{
    buffer_format(text, "%02lld:%02lld", seconds / 3600, seconds / 60 % 60);
    if (seconds % 60)
        buffer_format(text, ":%02lld", seconds % 60);
}

/* Such as 2026-01-05T07:30:00, 07:30:00 or P1DT12H. */
void append_iso_time(buffer_t *text, const char *stored)
{
    static const double lengths[] = {DAY_SECONDS, 3600, 60, 1};
    bool is_duration = *stored == 'P';
    size_t date = is_duration || strchr(stored, ':') == stored + 2 ? 0 : strcspn(stored, "T");
    buffer_append(text, (span_t){stored, date});
    double seconds = 0;
    const char *at = stored + date + strspn(stored + date, "PT");
    for (size_t unit = !is_duration; unit < COUNT_OF(lengths) && is_digit(*at); unit++) {
        char *end = NULL;
        double number = strtod(at, &end);
        if (is_duration && *end != "DHMS"[unit])
            continue;
        seconds += number * lengths[unit];
        at = *end && (is_duration || *end == ':') ? end + 1 + (end[1] == 'T') : "";
    }
    if (seconds >= 1 || !date) {
        buffer_append(text, span_of(date ? " " : ""));
        append_clock(text, llround(fmin(seconds, (double)LAST_DAY * DAY_SECONDS)));
    }
}

static bool append_date(buffer_t *text, double days, bool from_1904)
{
    /* Excel counts a 29 February 1900. */
    int epoch = from_1904 ? EPOCH_FROM_1904 : EPOCH_FROM_1900 - (days < 60);
    long long seconds = llround((days - epoch) * DAY_SECONDS);
    time_t time = (time_t)seconds;
    struct tm parts;
    if (time != seconds || !gmtime_r(&time, &parts))
        return false;
    buffer_format(text, "%04d-%02d-%02d ", parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday);
    if (seconds % DAY_SECONDS)
        append_clock(text, (seconds % DAY_SECONDS + DAY_SECONDS) % DAY_SECONDS);
    return true;
}

void append_formatted(buffer_t *text, const formats_t *formats, uint32_t style, const char *stored)
{
    uint32_t shows = style < formats->count ? formats->styles[style] : 0;
    double days = shows > MAX_PADDING ? strtod(stored, NULL) : -1;
    if (!(days >= 0 && days <= LAST_DAY))
        append_number(text, stored, shows > MAX_PADDING ? 0 : (int)shows);
    else if (shows == SHOWS_DURATION || days < 1)
        append_clock(text, llround(days * DAY_SECONDS));
    else if (!append_date(text, days, formats->counts_from_1904))
        append_number(text, stored, 0);
}
