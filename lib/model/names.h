/* Symbols' names, numbered in the order they first come. */
#ifndef MFT_MODEL_NAMES_H
#define MFT_MODEL_NAMES_H

#include "base/task.h"

typedef struct {
    uint32_t count;
    size_t *starts; /* count + 1 positions in `text` */
    char *text;
    uint32_t *slots;
    size_t slot_count;
} names_t;

static inline const char *name_of(const names_t *names, uint32_t id)
{
    return names->text + names->starts[id];
}

names_t mft_names_new(task_t *task);

/* The name's id, or NONE. */
uint32_t mft_names_find(const names_t *names, const char *name);

/* Gives the next id to a name that is not there yet. */
uint32_t mft_names_add(task_t *task, names_t *names, const char *name);

/* Forgets all but the first `count`. */
void mft_names_truncate(names_t *names, uint32_t count);

#endif
