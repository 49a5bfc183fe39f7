/* Text that grows in a task's memory. */
#ifndef MFT_BASE_TEXT_H
#define MFT_BASE_TEXT_H

#include "base/task.h"

typedef struct {
    task_t *task;
    char *bytes;
    size_t size;
} text_t;

text_t mft_text_new(task_t *task);

/* It counts no work, and leaves the text as it was if it unwinds. */
void mft_text_append(text_t *text, const char *bytes, size_t size);

/* For a few words or numbers: less than 200 bytes. */
__attribute__((format(printf, 2, 3))) void mft_text_add(text_t *text, const char *format, ...);

#endif
