#include "fill/given.h"
#include "ilp/multiset/multiset.h"
#include "ilp/scenario/scenario.h"
#include "solve/solve.h"

typedef struct {
    const mft_instance_t *instance;
    mft_algorithm_t algorithm;
    mft_format_t format;
    mft_write_fn write;
    void *user;
} request_t;

static void export_program(task_t *task, void *argument)
{
    const request_t *request = argument;
    problem_t problem = mft_problem_of(task, request->instance);
    mft_allow_fill(task, &problem, request->instance);
    const mft_error_t refusal = mft_check_algorithm(&problem, request->algorithm);
    if (refusal)
        mft_unwind(task, refusal);
    const program_t program = request->algorithm == MFT_ALGORITHM_SCENARIO_ILP
                                  ? mft_scenario_program(task, &problem)
                                  : mft_hall_program(task, &problem);
    mft_program_write(task, &program, request->format, request->write, request->user);
}

mft_error_t mft_export(const mft_instance_t *instance, mft_algorithm_t algorithm,
                       mft_format_t format, mft_write_fn write, void *user)
{
    if (!instance || !write)
        return MFT_ERROR_NULL;
    if ((algorithm != MFT_ALGORITHM_SCENARIO_ILP && algorithm != MFT_ALGORITHM_MULTISET_ILP) ||
        (format != MFT_FORMAT_LP && format != MFT_FORMAT_MPS))
        return MFT_ERROR_RANGE;
    request_t request = {instance, algorithm, format, write, user};
    const status_t status = mft_run_alone(export_program, &request);
    const bool is_too_large =
        status == MFT_ERROR_TOO_MANY_SYMBOLS || status == MFT_ERROR_TOO_MANY_SCENARIOS;
    return is_too_large ? MFT_ERROR_MODEL_TOO_LARGE : status;
}
