/* Records in which each item is one side: the tool's own CSV and JSON, and a matrix, in which a
 * level of skill is one side. */
#include "read/tiles/sides.h"

static span_t text_of(const sides_t *sides, const item_t *item)
{
    return item->id == MFT_NO_SYMBOL ? item->symbol
                                     : symbols_text(sides->reader->symbols, item->id);
}

/* In the tool's CSV an apostrophe turns escapes on. */
bool add_exact_side(const sides_t *sides, const item_t *item)
{
    const reading_t *reading = sides->reading;
    span_t text = text_of(sides, item);
    if (reading->is_exact && text.size > 1 && *text.start == '\'')
        return add_escaped_side(sides->reader, (span_t){text.start + 1, text.size - 1});
    bool is_blank = !text.size || (reading->has_actions && span_is_one_of(text, BLANK_MARK));
    return is_blank ? add_blank(sides->reader) : add_side(sides->reader, text);
}

typedef enum { PART_SIDE, PART_ADDED, PART_ACTION } part_t;

static part_t part_of(const reading_t *reading, const item_t *item)
{
    if (!reading->has_actions)
        return reading->format == FORMAT_JSON && item->column ? PART_ADDED : PART_SIDE;
    span_t title = heading(reading, item->column);
    return is_numbered_heading(title, "side")  ? PART_SIDE
           : is_numbered_heading(title, "add") ? PART_ADDED
                                               : PART_ACTION;
}

/* Beside actions the tiles differ in size, so an empty cell is no side. */
static bool add_part(const sides_t *sides, const record_t *record, part_t part)
{
    bool ok = true;
    for (const item_t *item = record->items; ok && item < record->items + record->count; item++)
        if (part_of(sides->reading, item) == part &&
            (!sides->reading->has_actions || text_of(sides, item).size))
            ok = symbols_mean_blank(sides->reader->known, text_of(sides, item))
                     ? add_blanks(sides->reader, item->copies)
                     : add_exact_side(sides, item);
    return ok;
}

static span_t action_of(const sides_t *sides, const record_t *record)
{
    for (const item_t *item = record->items; item < record->items + record->count; item++)
        if (part_of(sides->reading, item) == PART_ACTION)
            return text_of(sides, item);
    return span_of(record->is_filled ? "add" : "new");
}

bool add_exact_tile(const sides_t *sides, const record_t *record, uint64_t count)
{
    reader_t *reader = sides->reader;
    if (sides->counts_blanks && !record->count) {
        note_at(record->place, "\"%.*s\" has no symbol and no blank, and is skipped",
                EXCERPT(record->name));
        return true;
    }
    reader->has_stated_blank = sides->counts_blanks;
    if (!add_part(sides, record, PART_SIDE))
        return false;
    size_t given = reader->side_count;
    if (!add_part(sides, record, PART_ADDED))
        return false;
    size_t added = reader->side_count - given;
    span_t action = action_of(sides, record);
    if (!span_is_one_of(action, added ? "add" : "add|keep|new"))
        return fail_at(record->place, "the action must be add%s, not \"%.*s\"",
                       added ? " where symbols are added" : ", keep or new", EXCERPT(action));
    if (sides->reading->has_actions && reader->name.size > 1 && *reader->name.start == '\'' &&
        unescape(&reader->unescaped, span_between(reader->name.start + 1, span_end(reader->name))))
        reader->name = buffer_span(&reader->unescaped);
    return span_is_one_of(action, "new") ? end_kind(reader, count)
                                         : end_filled_kind(reader, count, added);
}
