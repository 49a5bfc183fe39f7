#include <fcntl.h>

#include "arguments/help.h"
#include "base/signals.h"
#include "commands/commands.h"

static status_t run_command(const arguments_t *arguments, problem_t *problem, output_t *output)
{
    switch (arguments->command) {
    case COMMAND_CHECK:
        return run_check(arguments, problem, output);
    case COMMAND_LAYOUT:
        return run_layout(arguments, problem, output);
    case COMMAND_PRINT:
        return run_print(arguments, problem);
    case COMMAND_READ:
        return run_read(arguments, problem, output);
    case COMMAND_EXPORT:
        return run_export(arguments, problem, output);
    default:
        return !arguments->budgets.is_range ? run_solve(arguments, problem, output)
                                            : run_curve(arguments, problem, output);
    }
}

static status_t describe(const arguments_t *arguments)
{
    if (arguments->help)
        write_help(stdout, arguments->command);
    else
        printf("mft %s\n", mft_version());
    output_t output;
    output_open(&output, "-", 0);
    return output_close(&output, STATUS_ANSWER);
}

static status_t run(const arguments_t *arguments)
{
    if (arguments->help || arguments->version)
        return describe(arguments);
    set_verbosity(arguments->quiet ? VERBOSITY_QUIET : VERBOSITY_NORMAL);
    char separator = separator_for(arguments->output, arguments->style, arguments->lists.excel);
    problem_t problem;
    output_t output;
    status_t status = STATUS_BAD_INPUT;
    /* The JSON of read gives a refusal as a note. */
    bool reports = arguments->command == COMMAND_READ && arguments->style == STYLE_JSON;
    if ((problem_load(&problem, arguments) || reports) &&
        output_open(&output, arguments->output, separator)) {
        status = run_command(arguments, &problem, &output);
        output_discard(&output);
    }
    problem_free(&problem);
    return status;
}

/* Keeps a file from being opened as a closed standard stream, and so from taking its messages. */
static void reserve_standard_streams(void)
{
    for (int descriptor = 0; descriptor <= 2; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", descriptor ? O_RDONLY : O_WRONLY);
}

int main(int argc, char **argv)
{
    reserve_standard_streams();
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    signals_install();
    arguments_t arguments;
    status_t status = parse_arguments(&arguments, argc, argv) ? run(&arguments) : STATUS_BAD_INPUT;
    free_arguments(&arguments);
    return signals_pass_on((int)status);
}
