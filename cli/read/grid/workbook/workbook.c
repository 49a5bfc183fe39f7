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
    const char *wanted = book->wanted;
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
        buffer_format(&book->others, "%s%c", name, '\0');
    else if (wish == SHEET_WANTED && (has_cells || book->wanted))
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

static void note_others(const book_t *book, place_t file)
{
    buffer_t list = {0};
    const char *end = book->others.bytes + book->others.size;
    for (const char *name = book->others.bytes; name < end; name += strlen(name) + 1)
        list_name(&list, name);
    note_at(file, "the sheet \"%.*s\" is read, and not %s", EXCERPT(buffer_span(&book->chosen)),
            list.bytes);
    for (const char *name = book->others.bytes; name < end; name += strlen(name) + 1)
        offer("sheet %s", name);
    confirm("sheet %s", book->chosen.bytes);
    free(list.bytes);
}

static bool check_choice(const book_t *book, place_t file)
{
    if (!book->sheet_count)
        return fail_at(file, "this is an archive, but no .xlsx or .ods workbook: " SAVE_AS_CSV);
    if (!book->chosen.bytes && book->wanted)
        return fail_at(file, "there is no sheet \"%s\"; the workbook has %s", book->wanted,
                       book->names.bytes);
    if (!book->sheet.cell_count)
        return fail_at(file, "the sheet is empty; the workbook has %s", book->names.bytes);
    if (book->others.size)
        note_others(book, file);
    if (book->sheet.has_hidden_cells)
        note_at(file, "the sheet has hidden rows or columns, which are read like the others");
    return true;
}

bool read_workbook(const char *file, span_t bytes, const char *wanted, sheet_text_t *sheet)
{
    book_t book = {.wanted = wanted, .sheet.file = file};
    bool ok = archive_open(&book.archive, file, bytes) && read_book(&book) &&
              check_choice(&book, (place_t){file, 0}) &&
              sheet_write(&book.sheet, &sheet->text, &sheet->separator);
    archive_close(&book.archive);
    sheet->name = book.chosen;
    sheet_clear(&book.sheet);
    free(book.names.bytes);
    free(book.others.bytes);
    return ok;
}
