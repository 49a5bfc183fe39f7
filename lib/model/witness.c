#include "model/witness.h"

typedef struct {
    witness_t *witness;
    const text_t *rule;
} change_t;

static void replace_text(task_t *store, void *argument)
{
    const change_t *change = argument;
    const text_t *heading = &change->witness->heading;
    text_t *text = &change->witness->text;
    RESERVE(store, text->bytes, (uint64_t)heading->size + change->rule->size);
    text->size = 0;
    mft_text_append(text, heading->bytes, heading->size);
    mft_text_append(text, change->rule->bytes, change->rule->size);
}

/* One method writes at a time, while the caller's thread waits for it, so there is no lock. */
void mft_witness_keep(task_t *task, witness_t *witness, const text_t *rule, uint64_t tiles)
{
    if (tiles <= witness->tiles)
        return;
    const status_t status = mft_guard(witness->text.task, replace_text, &(change_t){witness, rule});
    if (status != MFT_OK)
        mft_unwind(task, status);
    witness->tiles = tiles;
}

void mft_witness_add_set(const witness_t *witness, text_t *rule, const uint32_t *symbols,
                         uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        assert(witness->number_of[symbols[i]] != NONE && (!i || symbols[i - 1] < symbols[i]));
        mft_text_add(rule, " %u", witness->number_of[symbols[i]]);
    }
    mft_text_add(rule, " ;");
}
