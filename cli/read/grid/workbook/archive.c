#include "read/grid/workbook/archive.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unzip.h>

#include "read/grid/workbook/workbook.h"

enum { MAX_NAME_BYTES = 1024 };

/* ---- Minizip's view of the bytes ---- */

static voidpf open_bytes(voidpf archive, const void *name, int mode)
{
    (void)name, (void)mode;
    return archive;
}

static uLong read_bytes(voidpf unused, voidpf stream, void *out, uLong size)
{
    (void)unused;
    archive_t *archive = stream;
    size_t left = archive->bytes.size - archive->position, taken = size < left ? size : left;
    memcpy(out, archive->bytes.start + archive->position, taken);
    archive->position += taken;
    return (uLong)taken;
}

static ZPOS64_T tell_bytes(voidpf unused, voidpf stream)
{
    (void)unused;
    return ((archive_t *)stream)->position;
}

static long seek_bytes(voidpf unused, voidpf stream, ZPOS64_T offset, int origin)
{
    (void)unused;
    archive_t *archive = stream;
    size_t from = origin == ZLIB_FILEFUNC_SEEK_END   ? archive->bytes.size
                  : origin == ZLIB_FILEFUNC_SEEK_CUR ? archive->position
                                                     : 0;
    if (offset > archive->bytes.size - from)
        return -1;
    archive->position = from + (size_t)offset;
    return 0;
}

static int succeed(voidpf unused, voidpf stream)
{
    (void)unused, (void)stream;
    return 0;
}

/* ---- Parts ---- */

static bool fail_damaged(const archive_t *archive, const char *part, const char *cause)
{
    return fail_at((place_t){archive->name, 0},
                   "the workbook is damaged or has a password (%.80s: %s): " SAVE_AS_CSV, part,
                   cause);
}

bool archive_open(archive_t *archive, const char *name, span_t bytes)
{
    *archive = (archive_t){.name = name, .bytes = bytes};
    zlib_filefunc64_def calls = {open_bytes, read_bytes, NULL,    tell_bytes,
                                 seek_bytes, succeed,    succeed, archive};
    unz_global_info64 info;
    archive->zip = unzOpen2_64(name, &calls);
    if (!archive->zip || unzGetGlobalInfo64(archive->zip, &info) != UNZ_OK)
        return fail_damaged(archive, "ZIP", "no table of contents");
    return info.number_entry <= MAX_PARTS ||
           fail_at((place_t){name, 0}, "the workbook has more parts than the limit of %d",
                   MAX_PARTS);
}

void archive_close(archive_t *archive)
{
    if (archive->zip)
        unzClose(archive->zip);
}

/* Some programs store the names with backslashes, or with a slash in front. */
bool archive_has(archive_t *archive, const char *part)
{
    char name[MAX_NAME_BYTES + 1] = "";
    for (int state = unzGoToFirstFile(archive->zip); state == UNZ_OK;
         state = unzGoToNextFile(archive->zip)) {
        if (unzGetCurrentFileInfo64(archive->zip, NULL, name, MAX_NAME_BYTES, NULL, 0, NULL, 0))
            break;
        for (char *at = name; (at = strchr(at, '\\'));)
            *at = '/';
        if (strcasecmp(name + strspn(name, "./"), part) == 0)
            return true;
    }
    return false;
}

uint64_t archive_size(archive_t *archive, const char *part)
{
    unz_file_info64 info;
    bool found = archive_has(archive, part) &&
                 unzGetCurrentFileInfo64(archive->zip, &info, NULL, 0, NULL, 0, NULL, 0) == UNZ_OK;
    return found ? info.uncompressed_size : 0;
}

/* ---- XML ---- */

typedef struct {
    const archive_t *archive;
    XML_Parser parser;
    handlers_t handlers;
    void *reader;
    size_t depth;
    bool failed;
} walk_t;

static const char *local_name(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

static void stop_unless(walk_t *walk, bool ok)
{
    walk->failed = !ok;
    if (!ok)
        XML_StopParser(walk->parser, XML_FALSE);
}

static void on_begin(void *data, const char *name, const char **attributes)
{
    walk_t *walk = data;
    if (++walk->depth > MAX_NESTING)
        stop_unless(walk, fail_at((place_t){walk->archive->name, 0},
                                  "the workbook's XML is nested deeper than the limit of %d",
                                  MAX_NESTING));
    else if (walk->handlers.begin)
        stop_unless(walk, walk->handlers.begin(walk->reader, local_name(name), attributes));
}

static void on_end(void *data, const char *name)
{
    walk_t *walk = data;
    walk->depth--;
    if (walk->handlers.end && !walk->failed)
        stop_unless(walk, walk->handlers.end(walk->reader, local_name(name)));
}

static void on_text(void *data, const char *text, int size)
{
    walk_t *walk = data;
    if (walk->handlers.text)
        walk->handlers.text(walk->reader, (span_t){text, (size_t)size});
}

/* Entities can only be declared in a DOCTYPE. */
static void on_doctype(void *data, const char *name, const char *system, const char *public,
                       int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    walk_t *walk = data;
    stop_unless(walk, fail_at((place_t){walk->archive->name, 0},
                              "the workbook's XML has a DOCTYPE, which no spreadsheet program "
                              "writes; entities are not expanded"));
}

/* Minizip never gives more bytes than the declared size, and checks their CRC. */
static bool unpack(archive_t *archive, void *out, int size)
{
    if (unzOpenCurrentFile(archive->zip) != UNZ_OK)
        return false;
    bool whole = unzReadCurrentFile(archive->zip, out, (unsigned)size) == size;
    return unzCloseCurrentFile(archive->zip) == UNZ_OK && whole;
}

/* The part is parsed in one piece, since Expat starts over on a token that spans two. */
static bool parse_whole(walk_t *walk, archive_t *archive, const char *part, int size)
{
    void *bytes = XML_GetBuffer(walk->parser, size);
    if (!bytes)
        out_of_memory();
    if (!unpack(archive, bytes, size))
        return fail_damaged(archive, part, "cannot be unpacked");
    if (XML_ParseBuffer(walk->parser, size, XML_TRUE) == XML_STATUS_OK)
        return true;
    enum XML_Error error = XML_GetErrorCode(walk->parser);
    if (error == XML_ERROR_NO_MEMORY)
        out_of_memory();
    return !walk->failed && fail_damaged(archive, part, XML_ErrorString(error));
}

bool archive_parse(archive_t *archive, const char *part, handlers_t handlers, void *reader)
{
    uint64_t size = archive_size(archive, part);
    if (!size)
        return fail_damaged(archive, part, "missing");
    if (size > MAX_UNPACKED_BYTES - archive->unpacked)
        return fail_at((place_t){archive->name, 0},
                       "the workbook unpacks to more than the limit of %d MiB: " SAVE_AS_CSV,
                       MAX_UNPACKED_BYTES >> 20);
    archive->unpacked += (size_t)size;
    walk_t walk = {archive, XML_ParserCreate(NULL), handlers, reader, 0, false};
    if (!walk.parser)
        out_of_memory();
    XML_SetUserData(walk.parser, &walk);
    XML_SetElementHandler(walk.parser, on_begin, on_end);
    XML_SetCharacterDataHandler(walk.parser, on_text);
    XML_SetStartDoctypeDeclHandler(walk.parser, on_doctype);
    bool ok = parse_whole(&walk, archive, part, (int)size);
    XML_ParserFree(walk.parser);
    return ok;
}

const char *attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (is_named(local_name(attributes[0]), name))
            return attributes[1];
    return "";
}

uint32_t number_attribute(const char **attributes, const char *name, uint32_t absent)
{
    const char *text = attribute(attributes, name);
    unsigned long long number = *text ? strtoull(text, NULL, 10) : absent;
    return number < UINT32_MAX ? (uint32_t)number : UINT32_MAX;
}
