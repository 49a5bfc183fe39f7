#include "proof/proof.h"

#include <inttypes.h>

static void add_name(text_t *text, const names_t *names, const problem_t *problem, uint32_t symbol)
{
    const char *name = name_of(names, problem->origin ? problem->origin[symbol] : symbol);
    mft_text_append(text, " \"", 2);
    for (; *name; name++)
        if ((unsigned char)*name <= ' ' || *name == 0x7f || *name == '"' || *name == '%')
            mft_text_add(text, "%%%02X", (unsigned)*name);
        else
            mft_text_append(text, name, 1);
    mft_text_add(text, "\"");
}

void mft_begin_piece(task_t *task, witness_t *witness, const names_t *names,
                     const problem_t *problem, const core_t *core)
{
    const problem_t *piece = core ? &core->problem : problem;
    text_t *heading = &witness->heading;
    *heading = mft_text_new(task);
    witness->number_of = mft_allocate_none(task, piece->symbol_count);
    lists_t members = {0};
    if (core) {
        members =
            mft_lists_by_label(task, core->inner_of, problem->symbol_count, piece->symbol_count);
        mft_text_add(heading, "core %u", piece->used_count);
    } else {
        mft_text_add(heading, "piece");
    }
    for (uint32_t symbol = 0, count = 0; symbol < piece->symbol_count; symbol++) {
        if (!piece->peak[symbol])
            continue;
        if (count % 10 == 0)
            mft_text_add(heading, "\n");
        witness->number_of[symbol] = count++;
        for (uint32_t i = 0; i < (core ? list_size(&members, symbol) : 1); i++)
            add_name(heading, names, problem, core ? list_items(&members, symbol)[i] : symbol);
        if (core || count == piece->used_count)
            mft_text_add(heading, " ;");
    }
    mft_text_add(heading, "\n");
}

void mft_write_proof(task_t *task, const witness_t *witnesses, uint32_t count, uint32_t sides,
                     uint64_t bound, mft_write_fn write, void *user)
{
    text_t frame = mft_text_new(task);
    mft_text_add(&frame, "mft-proof 1\nsides %u\nbound %" PRIu64 "\n", sides, bound);
    bool failed = write(user, frame.bytes, frame.size);
    for (uint32_t i = 0; i < count && !failed; i++)
        failed = witnesses[i].tiles && write(user, witnesses[i].text.bytes, witnesses[i].text.size);
    if (failed || write(user, "end\n", 4))
        mft_unwind(task, MFT_ERROR_WRITE);
}
