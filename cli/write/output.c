#include "write/output.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/signals.h"

enum { MAX_LINKS = 40 };

static bool fail_to_write(const char *name)
{
    return fail_at((place_t){name, 0}, "cannot write: %s", strerror(errno));
}

/* The size of a path up to and with its last slash. */
static size_t folder_size(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

/* So that a symbolic link stays one, and the file behind it is replaced. */
static void follow_links(buffer_t *path)
{
    char link[PATH_MAX];
    for (int hop = 0; hop < MAX_LINKS; hop++) {
        ssize_t size = readlink(path->bytes, link, sizeof link);
        if (size <= 0)
            return;
        path->size = link[0] == '/' ? 0 : folder_size(path->bytes);
        buffer_append(path, (span_t){link, (size_t)size});
    }
}

static mode_t new_file_mode(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static FILE *open_temporary(output_t *output, mode_t mode)
{
    buffer_t *temporary = &output->temporary;
    buffer_append(&output->target, span_of(output->name));
    follow_links(&output->target);
    buffer_append(temporary, (span_t){output->target.bytes, folder_size(output->target.bytes)});
    buffer_append(temporary, span_of(".mft-XXXXXX"));
    int descriptor = mkstemp(temporary->bytes);
    if (descriptor < 0) {
        temporary->size = 0;
        return NULL;
    }
    signals_remove_on_exit(temporary->bytes);
    fchmod(descriptor, mode); /* some file systems have no modes */
    FILE *stream = fdopen(descriptor, "w");
    if (!stream)
        out_of_memory();
    return stream;
}

static bool is_open_as(const struct stat *file, int descriptor)
{
    struct stat open;
    return fstat(descriptor, &open) == 0 && open.st_dev == file->st_dev &&
           open.st_ino == file->st_ino;
}

bool output_open(output_t *output, const char *path, char separator)
{
    bool is_stdout = strcmp(path, "-") == 0;
    *output = (output_t){.name = is_stdout ? "standard output" : path};
    struct stat old;
    bool exists = !is_stdout && stat(path, &old) == 0;
    if (is_stdout || (exists && is_open_as(&old, STDOUT_FILENO)))
        output->stream = stdout;
    else if (exists && !S_ISREG(old.st_mode))
        output->stream = fopen(path, "w");
    else if (exists ? access(path, W_OK) == 0 : errno == ENOENT)
        output->stream = open_temporary(output, exists ? old.st_mode & 0777 : new_file_mode());
    if (output->stream && separator) {
        output->separator = separator;
        output->destination = output->stream;
        output->stream = tmpfile();
    }
    if (output->stream)
        return true;
    fail_to_write(path);
    output_discard(output);
    return false;
}

static bool replace_target(output_t *output)
{
    FILE *stream = output->stream;
    if (fsync(fileno(stream)) != 0 && errno != EINVAL)
        return false;
    output->stream = NULL;
    if (fclose(stream) != 0 || rename(output->temporary.bytes, output->target.bytes) != 0)
        return false;
    output->temporary.size = 0;
    return true;
}

/* No cell has a line break, and one with a comma or a semicolon is quoted. */
static bool convert_csv(output_t *output)
{
    FILE *in = output->stream, *out = output->destination;
    bool ok = fflush(in) == 0 && !ferror(in), is_quoted = false,
         for_excel = output->separator != '\t';
    rewind(in);
    fputs(for_excel ? "\xef\xbb\xbf" : "", out);
    for (int byte; ok && (byte = getc(in)) != EOF;) {
        is_quoted ^= byte == '"';
        if (byte == '\n' && for_excel)
            putc('\r', out);
        putc(byte == ',' && !is_quoted ? output->separator : byte, out);
    }
    ok = ok && !ferror(in);
    fclose(in);
    output->stream = out;
    output->destination = NULL;
    return ok;
}

status_t output_close(output_t *output, status_t status)
{
    bool ok = (!output->destination || convert_csv(output)) && fflush(output->stream) == 0 &&
              !ferror(output->stream) && (!output->temporary.size || replace_target(output));
    if (!ok)
        fail_to_write(output->name);
    output_discard(output);
    return ok ? status : STATUS_RESOURCES;
}

void output_discard(output_t *output)
{
    if (output->stream && output->stream != stdout)
        fclose(output->stream);
    if (output->destination && output->destination != stdout)
        fclose(output->destination);
    if (output->temporary.size)
        unlink(output->temporary.bytes);
    if (output->temporary.bytes)
        signals_remove_on_exit(NULL);
    free(output->target.bytes);
    free(output->temporary.bytes);
    *output = (output_t){0};
}

bool output_is_possible(const char *path)
{
    struct stat old;
    if (strcmp(path, "-") == 0)
        return true;
    bool exists = stat(path, &old) == 0;
    if (exists && S_ISDIR(old.st_mode))
        errno = EISDIR;
    else if (exists && access(path, W_OK) == 0)
        return true;
    if (errno != ENOENT)
        return fail_to_write(path);
    buffer_t folder = {0};
    buffer_append(&folder, (span_t){path, folder_size(path)});
    buffer_append_byte(&folder, '.');
    bool ok = access(folder.bytes, W_OK) == 0 || fail_to_write(path);
    free(folder.bytes);
    return ok;
}
