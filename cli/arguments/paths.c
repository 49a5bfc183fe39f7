#include "arguments/paths.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Names that promise a content. The programs for the first kind open nothing else, while those for
 * the second make something of any text. */
#define BINARY_EXTENSIONS "pdf|xlsx|ods|docx|odt|png|jpg|jpeg|gif|zip|gz"
#define TEXT_EXTENSIONS "json|csv|tsv|lp|mps|svg|xls|doc|rtf|html|htm|xml|ps|eps"

bool is_stdio(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

/* Looks up the folder that would hold the path, and returns the name in it or NULL. */
static const char *find_folder(const char *path, struct stat *folder)
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    buffer_t text = {0};
    buffer_append(&text, span_between(path, name));
    buffer_append_byte(&text, '.');
    bool found = stat(text.bytes, folder) == 0;
    free(text.bytes);
    return found ? name : NULL;
}

static bool is_same_new_file(const char *a, const char *b)
{
    struct stat first, second;
    const char *first_name = find_folder(a, &first), *second_name = find_folder(b, &second);
    return first_name && second_name && strcmp(first_name, second_name) == 0 &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool is_same_file(const char *a, const char *b)
{
    struct stat first, second;
    if (!a || !b || is_stdio(a) || is_stdio(b))
        return false;
    if (stat(a, &first) != 0 || stat(b, &second) != 0)
        return is_same_new_file(a, b);
    return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static const char *proof_to_write(const arguments_t *arguments)
{
    return arguments->command == COMMAND_SOLVE ? arguments->proof : NULL;
}

/* A warm start may be replaced by the answer, which is meant to improve on it. */
static bool spares_inputs(const arguments_t *arguments, const char *output)
{
    bool clash = is_same_file(output, arguments->file) || is_same_file(output, arguments->tiles);
    clash |= !proof_to_write(arguments) && is_same_file(output, arguments->proof);
    for (size_t i = 0; i < arguments->have.count; i++)
        clash |= is_same_file(output, arguments->have.values[i]);
    for (size_t i = 0; i < arguments->fill.count; i++)
        clash |= is_same_file(output, arguments->fill.values[i]);
    return !clash || fail("%s is an input, and would be overwritten; name another output", output);
}

bool check_outputs(const arguments_t *arguments)
{
    const char *names[] = {NULL,         "--svg",   "--pdf",         "--formed",
                           "--unformed", "--proof", "--extra-output"};
    const char *paths[] = {arguments->output,         arguments->sheets.svg,
                           arguments->sheets.pdf,     arguments->lists.formed,
                           arguments->lists.unformed, proof_to_write(arguments),
                           arguments->extra_output};
    /* print has no other result, and check gives way to a list. */
    if (is_stdio(paths[0]) && arguments->command & (COMMAND_PRINT | COMMAND_CHECK))
        paths[0] = NULL;
    for (size_t i = 1; i < COUNT_OF(paths); i++) {
        bool clash = is_same_file(paths[i], arguments->warm_start);
        for (size_t j = 0; j < i; j++)
            clash |= is_same_file(paths[i], paths[j]) || (is_stdio(paths[i]) && is_stdio(paths[j]));
        if (clash)
            return fail("%s needs a file of its own%s", names[i],
                        is_stdio(paths[i]) && is_stdio(paths[0]) ? "; -o sends the result elsewhere"
                                                                 : "");
        if (paths[i] && arguments->budgets.is_range)
            return fail("%s needs a single --budget, not a range", names[i]);
        if (!spares_inputs(arguments, paths[i]))
            return false;
    }
    if (arguments->budgets.is_range && is_same_file(arguments->output, arguments->warm_start))
        return fail("the curve would overwrite the warm start; name another output");
    return spares_inputs(arguments, arguments->output);
}

static bool check_name(const char *path, const char *extensions, const char *content)
{
    if (!has_extension(path, BINARY_EXTENSIONS "|" TEXT_EXTENSIONS) ||
        has_extension(path, extensions))
        return true;
    const char *advice = has_extension(path, "xlsx|xls|ods")
                             ? "; a spreadsheet program opens .csv, and --excel suits it to Excel"
                             : "";
    place_t place = {path, 0};
    if (has_extension(path, BINARY_EXTENSIONS) || strcmp(content, "PDF") == 0)
        return fail_at(place, "the name promises another kind of file, but this would be %s%s",
                       content, advice);
    note_at(place, "the name promises another kind of file, but this is %s%s", content, advice);
    return true;
}

/* An output that is named like sheets is sheets, and the text goes to standard output. */
static void redirect_sheets(arguments_t *arguments)
{
    const char *path = arguments->output;
    const char **sheets = has_extension(path, "pdf")   ? &arguments->sheets.pdf
                          : has_extension(path, "svg") ? &arguments->sheets.svg
                                                       : NULL;
    if (sheets && !*sheets && arguments->style == STYLE_GUESS &&
        arguments->command & (COMMAND_SOLVE | COMMAND_LAYOUT | COMMAND_PRINT)) {
        *sheets = path;
        arguments->output = "-";
    }
}

bool settle_outputs(arguments_t *arguments)
{
    redirect_sheets(arguments);
    const char *path = arguments->output, *results = "json|csv|tsv";
    const lists_t *lists = &arguments->lists;
    bool is_for_lists = (lists->formed && style_of_path(lists->formed) == STYLE_CSV) ||
                        (lists->unformed && style_of_path(lists->unformed) == STYLE_CSV);
    if (arguments->style == STYLE_GUESS)
        arguments->style = lists->excel && !is_for_lists && !has_extension(path, "json")
                               ? STYLE_CSV
                               : style_of_path(path);
    else if (has_extension(path, results) && arguments->style != style_of_path(path))
        note_at((place_t){path, 0}, "a flag picks another form than the name says");
    if (lists->excel && arguments->style != STYLE_CSV && !is_for_lists)
        return fail("--excel goes with CSV");
    if (arguments->model_format == MODEL_FORMAT_UNSET)
        arguments->model_format = has_extension(path, "mps") ? MFT_FORMAT_MPS : MFT_FORMAT_LP;
    if (arguments->command == COMMAND_PRINT && !is_stdio(path))
        return fail_at((place_t){path, 0}, "mft print writes only .pdf or .svg");
    bool is_export = arguments->command == COMMAND_EXPORT;
    return check_name(path, is_export ? "lp|mps" : results,
                      is_export ? "LP or MPS" : "text, JSON or CSV") &&
           check_name(arguments->sheets.svg, "svg|xml|html|htm", "SVG") &&
           check_name(arguments->sheets.pdf, "pdf", "PDF") &&
           check_name(proof_to_write(arguments), "proof", "plain text") &&
           check_name(lists->formed, results, "text, JSON or CSV") &&
           check_name(lists->unformed, results, "text, JSON or CSV");
}
