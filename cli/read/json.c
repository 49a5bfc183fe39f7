/* Records in JSON: a list or object of them, or one on each line. Each is a list of symbols, an
 * object of counts, or an object with either under the key that mft writes. */
#include "read/grid/json.h"

#include <stdlib.h>

#include "base/texts.h"
#include "read/records.h"

enum { MOST_NOTES = 5 };

typedef struct {
    walk_t walk;
    const dialect_t *dialect;
    take_t *take;
    void *taker;
    record_t record;
    size_t capacity, number;
    buffer_t name, texts, text; /* the texts are those of the items, one after the other */
    span_t wanted;              /* a key that is being looked for */
    size_t matches;
    texts_t skipped; /* keys */
    bool is_at_top, has_count_key, is_in_filled, is_in_added;
} reader_t;

static const char *record_noun(const reader_t *reader)
{
    return reader->dialect->is_for_tiles ? "tile" : "scenario";
}

static bool match_key(void *context, span_t key)
{
    reader_t *reader = context;
    reader->has_count_key |= span_is_one_of(key, "count");
    reader->matches += span_equals(key, reader->wanted) && walk_peek(&reader->walk) >= VALUE_LIST;
    return walk_skip(&reader->walk) &&
           (reader->matches < 2 ||
            fail_at(walk_place(&reader->walk), "invalid JSON: duplicate object key"));
}

/* Sets the matches if the next value is an object with a list or object under this key. */
static bool look_for(reader_t *reader, const char *key)
{
    walk_t start = reader->walk;
    reader->wanted = span_of(key);
    reader->matches = 0;
    reader->has_count_key = false;
    bool ok =
        walk_peek(&reader->walk) != VALUE_OBJECT || walk_members(&reader->walk, match_key, reader);
    reader->walk = start;
    return ok;
}

static bool read_number(reader_t *reader, uint64_t limit, uint64_t *value)
{
    place_t place = walk_place(&reader->walk);
    value_t kind = walk_peek(&reader->walk);
    if (kind >= VALUE_LIST)
        return fail_at(place, "%s %zu has a list or object in place of a count",
                       record_noun(reader), reader->number);
    if (!walk_text(&reader->walk, &reader->text))
        return false;
    span_t text = trim(buffer_span(&reader->text));
    count_t count = settle_count(parse_count(text),
                                 (char)(kind == VALUE_TEXT ? reader->dialect->decimal : '.'));
    *value = count.value;
    return check_count(count, limit, text, place);
}

static bool read_item(void *context, span_t key)
{
    reader_t *reader = context;
    record_t *record = &reader->record;
    uint64_t copies = 1;
    if (!key.start && walk_peek(&reader->walk) >= VALUE_LIST)
        return fail_at(walk_place(&reader->walk),
                       "%s %zu has a list or object in place of a symbol", record_noun(reader),
                       reader->number);
    if (!(key.start ? read_number(reader, MFT_MAX_COPIES, &copies)
                    : walk_text(&reader->walk, &reader->text)))
        return false;
    span_t text = trim(key.start ? key : buffer_span(&reader->text));
    record->has_counts |= key.start != NULL;
    record->items = grow(record->items, &reader->capacity, record->count + 1, sizeof(item_t));
    record->items[record->count++] =
        (item_t){{NULL, text.size}, MFT_NO_SYMBOL, (uint32_t)copies, reader->is_in_added, false};
    buffer_append(&reader->texts, text);
    buffer_append_byte(&reader->texts, '\0');
    return true;
}

/* Later versions of mft may add keys to what it writes. */
static bool read_field(void *context, span_t key)
{
    reader_t *reader = context;
    bool is_single = walk_peek(&reader->walk) < VALUE_LIST, is_tile = reader->dialect->is_for_tiles;
    reader->record.has_fields = true;
    reader->is_in_added = reader->is_in_filled && span_is_one_of(key, "added");
    if ((span_equals(key, reader->wanted) || reader->is_in_added) && !is_single)
        return walk_members(&reader->walk, read_item, reader);
    const char *counts = reader->has_count_key ? "count" : "qty|quantity|copies";
    if (span_is_one_of(key, is_tile ? counts : "weight"))
        return reader->record.weight == NO_WEIGHT
                   ? read_number(reader, MFT_MAX_TILES, &reader->record.weight)
                   : fail_at(walk_place(&reader->walk), "invalid JSON: duplicate object key");
    if (span_is_one_of(key, "name") && is_single)
        return walk_text(&reader->walk, &reader->name);
    /* A tile with its sides and count is whole. */
    if ((is_tile ? !reader->has_count_key : !span_is_one_of(key, "line")) &&
        texts_add(&reader->skipped, key) == 1 && reader->skipped.counts.count <= MOST_NOTES)
        note_at(walk_place(&reader->walk), "the key \"%.*s\" of each %s is skipped", EXCERPT(key),
                record_noun(reader));
    return walk_skip(&reader->walk);
}

static bool read_record(void *context, span_t key)
{
    reader_t *reader = context;
    record_t *record = &reader->record;
    *record =
        (record_t){.items = record->items, .weight = NO_WEIGHT, .place = walk_place(&reader->walk)};
    bool is_whole =
        reader->is_at_top && !reader->number && walk_peek(&reader->walk) == VALUE_OBJECT;
    reader->number++;
    record->is_filled = reader->is_in_filled;
    buffer_clear(&reader->texts);
    buffer_clear(&reader->name);
    buffer_append(&reader->name, key.start ? key : span_of(""));
    reader->is_in_added = false;
    if (!look_for(reader, reader->dialect->is_for_tiles ? "sides" : "symbols"))
        return false;
    if (record->is_filled && !reader->matches)
        return fail_at(record->place, "a tile that is filled or kept needs its \"sides\"");
    if (!(walk_peek(&reader->walk) < VALUE_LIST
              ? read_item(reader, (span_t){0})
              : walk_members(&reader->walk, reader->matches ? read_field : read_item, reader)))
        return false;
    const char *text = reader->texts.bytes;
    for (item_t *item = record->items; item < record->items + record->count;
         text += item++->symbol.size + 1)
        item->symbol.start = text;
    record->name = buffer_span(&reader->name);
    record->is_stock = is_whole && !walk_has_more(&reader->walk);
    return reader->take(reader->taker, record);
}

static bool read_wrapped(void *context, span_t key)
{
    reader_t *reader = context;
    bool is_for_tiles = reader->dialect->is_for_tiles;
    reader->is_in_filled = is_for_tiles && span_is_one_of(key, "filled|kept");
    if ((reader->is_in_filled || span_equals(key, span_of(is_for_tiles ? "tiles" : "scenarios"))) &&
        walk_peek(&reader->walk) >= VALUE_LIST)
        return walk_members(&reader->walk, read_record, reader);
    if (!is_for_tiles && !span_is_one_of(key, "notes|rows"))
        note_at(walk_place(&reader->walk), "the key \"%.*s\" is skipped", EXCERPT(key));
    return walk_skip(&reader->walk);
}

/* Stops at the first member, and counts a match if that is a record by itself. */
static bool peek_member(void *context, span_t key)
{
    reader_t *reader = context;
    value_t kind = walk_peek(&reader->walk);
    bool has_words = reader->dialect->format == FORMAT_WORDS;
    reader->matches = kind >= VALUE_LIST ||
                      (key.start ? kind == VALUE_TEXT && !is_digit(reader->walk.at[1]) : has_words);
    return false;
}

static bool read_top(reader_t *reader)
{
    if (walk_peek(&reader->walk) < VALUE_LIST)
        return fail_at(walk_place(&reader->walk), "invalid JSON: expected a list or an object");
    if (!look_for(reader, reader->dialect->is_for_tiles ? "tiles" : "scenarios"))
        return false;
    reader->is_in_filled = false;
    if (reader->matches)
        return walk_members(&reader->walk, read_wrapped, reader);
    look_for(reader, reader->dialect->is_for_tiles ? "sides" : "symbols");
    if (reader->matches)
        return read_record(reader, (span_t){0});
    walk_t start = reader->walk;
    reader->matches = !reader->number; /* a file of [] has no records */
    walk_members(&reader->walk, peek_member, reader);
    reader->walk = start;
    reader->is_at_top = !reader->matches;
    return reader->matches ? walk_members(&reader->walk, read_record, reader)
                           : read_record(reader, (span_t){0});
}

bool read_json_records(const source_t *source, const dialect_t *dialect, take_t *take, void *taker)
{
    reader_t reader = {walk_open(source), dialect, take, taker, .number = 0};
    reader.record.items = grow(NULL, &reader.capacity, 1, sizeof(item_t));
    bool ok = true;
    while (ok && walk_has_more(&reader.walk))
        ok = read_top(&reader);
    free(reader.record.items);
    free(reader.name.bytes);
    free(reader.texts.bytes);
    free(reader.text.bytes);
    texts_free(&reader.skipped);
    return ok;
}
