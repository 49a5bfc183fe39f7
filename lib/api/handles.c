#include "api/handles.h"

#include <stdlib.h>

mft_error_t mft_handle_new(size_t size, job_fn *fill, void *argument, void **handle)
{
    assert(size >= sizeof(task_t));
    task_t *memory = calloc(1, size);
    const mft_error_t error = memory ? mft_guard(memory, fill, argument) : MFT_ERROR_MEMORY;
    if (error)
        free(memory);
    *handle = error ? NULL : memory;
    return error;
}

void mft_handle_free(void *handle)
{
    if (handle)
        mft_release(handle, 0);
    free(handle);
}
