#include "api/handles.h"

#include <stdlib.h>

/* armel says 1, for "sometimes", since it needs the kernel to exchange an int. To store one it does
 * not. */
_Static_assert(ATOMIC_INT_LOCK_FREE > 0, "a signal handler must be able to set the flag");

mft_error_t mft_cancel_new(mft_cancel_t **cancel)
{
    if (!cancel)
        return MFT_ERROR_NULL;
    *cancel = calloc(1, sizeof **cancel);
    return *cancel ? MFT_OK : MFT_ERROR_MEMORY;
}

void mft_cancel_free(mft_cancel_t *cancel)
{
    free(cancel);
}

void mft_cancel_request(mft_cancel_t *cancel)
{
    if (cancel)
        cancel->requested = 1;
}

void mft_cancel_reset(mft_cancel_t *cancel)
{
    if (cancel)
        cancel->requested = 0;
}
