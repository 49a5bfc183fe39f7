#include "commands/commands.h"

static int32_t write_bytes(void *stream, const char *bytes, uint64_t size)
{
    return fwrite(bytes, 1, (size_t)size, stream) != size;
}

status_t run_export(const arguments_t *arguments, problem_t *problem, output_t *output)
{
    mft_algorithm_t model = arguments->algorithm == MFT_ALGORITHM_AUTO ? MFT_ALGORITHM_MULTISET_ILP
                                                                       : arguments->algorithm;
    mft_error_t error =
        mft_export(problem->instance, model, arguments->model_format, write_bytes, output->stream);
    if (error == MFT_ERROR_NEEDS_TWO_SIDES) { /* its message suggests auto, which has no program */
        fail("only tiles with two sides can be exported");
        return STATUS_BAD_INPUT;
    }
    if (error != MFT_OK && error != MFT_ERROR_WRITE) /* closing names the cause of that one */
        return status_of(error);
    return output_close(output, STATUS_ANSWER);
}
