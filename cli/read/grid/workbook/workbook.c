#include "read/grid/workbook/workbook.h"

#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "read/grid/workbook/book.h"

enum { LISTED_BYTES = 400 };

static void list_name(buffer_t *list, const char *name)
{
    if (list->size < LISTED_BYTES)
        buffer_format(list, "%s\"%.*s\"", list->size ? ", " : "", EXCERPT(span_of(name)));
}

wish_t book_begin_sheet(book_t *book, const char *name, bool is_hidden)
{
    const char *wanted = book->decoding->sheet;
    book->sheet_count++;
    list_name(&book->names, name);
    if (wanted)
        return !book->chosen.bytes && is_same_text(span_of(wanted), span_of(name)) ? SHEET_WANTED
                                                                                   : SHEET_UNWANTED;
    return is_hidden ? SHEET_UNWANTED : book->chosen.bytes ? SHEET_OTHER : SHEET_WANTED;
}

void book_end_sheet(book_t *book, wish_t wish, const char *name, bool has_cells)
{
    if (wish == SHEET_OTHER && has_cells)
        list_name(&book->others, name);
    else if (wish == SHEET_WANTED && (has_cells || book->decoding->sheet))
        buffer_append(&book->chosen, span_of(name));
    else if (wish == SHEET_WANTED)
        sheet_clear(&book->sheet);
}

static bool read_book(book_t *book)
{
    if (archive_has(&book->archive, "content.xml"))
        return read_ods(book);
    return !archive_has(&book->archive, "_rels/.rels") || read_xlsx(book);
}

static bool check_choice(const book_t *book, place_t file)
{
    const decoding_t *decoding = book->decoding;
    if (!book->sheet_count)
        return fail_at(file, "this is an archive, but no .xlsx or .ods workbook: " SAVE_AS_CSV);
    if (!book->chosen.bytes && decoding->sheet)
        return fail_at(file, "there is no sheet \"%s\"; the workbook has %s", decoding->sheet,
                       book->names.bytes);
    if (!book->sheet.cell_count)
        return fail_at(file, "the sheet is empty; %s chooses among %s", decoding->sheet_flag,
                       book->names.bytes);
    if (book->others.size)
        note_at(file, "the sheet \"%.*s\" is read, and not %s; %s NAME decides",
                EXCERPT(buffer_span(&book->chosen)), book->others.bytes, decoding->sheet_flag);
    if (book->sheet.has_hidden_cells)
        note_at(file, "the sheet has hidden rows or columns, which are read like the others");
    return true;
}

bool read_workbook(source_t *source, const decoding_t *decoding)
{
    book_t book = {.decoding = decoding, .sheet.file = source->name};
    buffer_t text = {0};
    bool ok = archive_open(&book.archive, source->name, buffer_span(&source->text)) &&
              read_book(&book) && check_choice(&book, (place_t){source->name, 0}) &&
              sheet_write(&book.sheet, &text, &source->separator);
    archive_close(&book.archive);
    free(source->text.bytes);
    source->text = text;
    source->sheet = book.chosen.bytes;
    source->is_spreadsheet = source->separator != 0;
    sheet_clear(&book.sheet);
    free(book.names.bytes);
    free(book.others.bytes);
    return ok;
}
