#include "api/handles.h"

#include <stdlib.h>

mft_options_t mft_default_options(void)
{
    return (mft_options_t){.settings = {.time_limit = MFT_DEFAULT_TIME_LIMIT,
                                        .work_limit = MFT_NO_LIMIT,
                                        .memory_limit = MFT_NO_LIMIT,
                                        .max_tiles = MFT_NO_LIMIT,
                                        .threads = 1}};
}

mft_error_t mft_options_new(mft_options_t **options)
{
    if (!options)
        return MFT_ERROR_NULL;
    *options = malloc(sizeof **options);
    if (!*options)
        return MFT_ERROR_MEMORY;
    **options = mft_default_options();
    return MFT_OK;
}

void mft_options_free(mft_options_t *options)
{
    if (options)
        mft_tileset_free(options->warm_start);
    free(options);
}

mft_error_t mft_options_set_algorithm(mft_options_t *options, mft_algorithm_t algorithm)
{
    if (!options)
        return MFT_ERROR_NULL;
    if (!mft_algorithm_name(algorithm))
        return MFT_ERROR_RANGE;
    options->algorithm = algorithm;
    return MFT_OK;
}

mft_error_t mft_options_set_fewest_sides(mft_options_t *options, int32_t is_on)
{
    if (!options)
        return MFT_ERROR_NULL;
    options->wants_fewest_sides = is_on;
    return MFT_OK;
}

mft_error_t mft_options_set_time_limit(mft_options_t *options, double seconds)
{
    if (!options)
        return MFT_ERROR_NULL;
    if (!(seconds >= 0))
        return MFT_ERROR_RANGE;
    options->settings.time_limit = seconds;
    return MFT_OK;
}

mft_error_t mft_options_set_work_limit(mft_options_t *options, uint64_t work)
{
    if (!options)
        return MFT_ERROR_NULL;
    options->settings.work_limit = work;
    return MFT_OK;
}

mft_error_t mft_options_set_memory_limit(mft_options_t *options, uint64_t bytes)
{
    if (!options)
        return MFT_ERROR_NULL;
    options->settings.memory_limit = bytes;
    return MFT_OK;
}

mft_error_t mft_options_set_threads(mft_options_t *options, uint32_t threads)
{
    if (!options)
        return MFT_ERROR_NULL;
    if (threads == 0)
        return MFT_ERROR_RANGE;
    options->settings.threads = threads;
    return MFT_OK;
}

mft_error_t mft_options_set_seed(mft_options_t *options, uint64_t seed)
{
    if (!options)
        return MFT_ERROR_NULL;
    options->settings.seed = seed;
    return MFT_OK;
}

mft_error_t mft_options_set_max_tiles(mft_options_t *options, uint64_t tile_count)
{
    if (!options)
        return MFT_ERROR_NULL;
    options->settings.max_tiles = tile_count;
    return MFT_OK;
}

mft_error_t mft_options_set_warm_start(mft_options_t *options, const mft_tileset_t *tileset)
{
    if (!options)
        return MFT_ERROR_NULL;
    mft_tileset_t *copy = NULL;
    const mft_error_t error = tileset ? mft_tileset_copy(tileset, &copy) : MFT_OK;
    if (error)
        return error;
    mft_tileset_free(options->warm_start);
    options->warm_start = copy;
    return MFT_OK;
}

mft_error_t mft_options_set_progress(mft_options_t *options, mft_progress_fn progress, void *user)
{
    if (!options)
        return MFT_ERROR_NULL;
    options->settings.progress = progress;
    options->settings.user = user;
    return MFT_OK;
}

mft_error_t mft_options_set_trace(mft_options_t *options, mft_trace_fn trace, void *user)
{
    if (!options)
        return MFT_ERROR_NULL;
    options->settings.trace = trace;
    options->settings.trace_user = user;
    return MFT_OK;
}

mft_error_t mft_options_set_proof(mft_options_t *options, mft_write_fn write, void *user)
{
    if (!options)
        return MFT_ERROR_NULL;
    options->proof = write;
    options->proof_user = user;
    return MFT_OK;
}

mft_error_t mft_options_set_cancel(mft_options_t *options, const mft_cancel_t *cancel)
{
    if (!options)
        return MFT_ERROR_NULL;
    options->settings.cancel = cancel ? &cancel->requested : NULL;
    return MFT_OK;
}
