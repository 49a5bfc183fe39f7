#include "support/proofs.h"

#include <stdlib.h>
#include <string.h>

/* Far more than a small case needs. */
#define AMPLE_STEPS UINT64_C(10000000000)

static int32_t append(void *user, const char *bytes, uint64_t size)
{
    proof_t *proof = user;
    if (size >= sizeof proof->text - proof->size)
        return 1;
    memcpy(proof->text + proof->size, bytes, (size_t)size);
    proof->size += (size_t)size;
    proof->text[proof->size] = '\0';
    return 0;
}

proof_t *proof_attach(mft_options_t *options)
{
    proof_t *proof = malloc(sizeof *proof);
    must(proof ? mft_options_set_proof(options, append, proof) : MFT_ERROR_MEMORY);
    if (proof)
        proof->size = 0;
    return proof;
}

static symbol_lists_t lists_of(const uint64_t *masks, uint32_t count)
{
    symbol_lists_t lists = {count, must_allocate(count + 1, sizeof(size_t)),
                            must_allocate((size_t)count * CASE_MAX_SYMBOLS + 1, sizeof(uint32_t))};
    for (uint32_t list = 0; list < count; list++) {
        size_t end = lists.starts[list];
        for (uint64_t rest = masks[list]; rest; rest &= rest - 1)
            lists.symbols[end++] = mask_first(rest);
        lists.starts[list + 1] = end;
    }
    return lists;
}

static uint32_t find(void *user, const char *name)
{
    (void)user;
    return case_symbol(name);
}

proof_verdict_t proof_check(const case_t *c, const char *text, size_t size)
{
    uint64_t masks[CASE_MAX_KINDS] = {0};
    uint64_t owned_copies[CASE_MAX_KINDS];
    uint32_t blanks[CASE_MAX_KINDS] = {0};
    uint32_t copies[CASE_MAX_SCENARIOS * CASE_MAX_SYMBOLS];
    proof_subject_t subject = {.symbol_count = c->symbol_count,
                               .same = lists_of(c->same.lists, c->same.count),
                               .apart = lists_of(c->apart.lists, c->apart.count),
                               .groups = lists_of(c->groups.lists, c->groups.count),
                               .copies = copies,
                               .owned_copies = owned_copies,
                               .owned_blanks = blanks,
                               .find = find};
    for (uint32_t s = 0, end = 0; s < c->scenario_count; s++)
        for (uint64_t rest = masks[s] = case_support(c, s); rest; rest &= rest - 1)
            copies[end++] = c->copies[s][mask_first(rest)];
    subject.scenarios = lists_of(masks, c->scenario_count);
    for (uint32_t kind = 0; kind < c->owned.kind_count; kind++) {
        masks[kind] = c->owned.kinds[kind].symbols;
        owned_copies[kind] = c->owned.kinds[kind].count;
    }
    uint32_t count = c->owned.kind_count;
    for (uint32_t kind = 0; kind < c->fillable.kind_count; kind++, count++) {
        masks[count] = c->fillable.kinds[kind].symbols;
        owned_copies[count] = c->fillable.kinds[kind].count;
        blanks[count] = c->blanks[kind];
    }
    subject.owned = lists_of(masks, count);
    FILE *file = tmpfile();
    must(file && fwrite(text, 1, size, file) == size ? MFT_OK : MFT_ERROR_WRITE);
    rewind(file);
    const proof_verdict_t verdict = checker_run(&subject, file, AMPLE_STEPS);
    fclose(file);
    const symbol_lists_t all[] = {subject.scenarios, subject.same, subject.apart, subject.groups,
                                  subject.owned};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++) {
        free(all[i].starts);
        free(all[i].symbols);
    }
    return verdict;
}

const char *proof_fault(const case_t *c, const mft_solution_t *solution, proof_t *proof)
{
    const proof_verdict_t verdict = proof_check(c, proof->text, proof->size);
    proof->size = 0;
    if (verdict.outcome != PROOF_HOLDS) {
        printf("line %zu: %s\n%s", verdict.line, verdict.message, proof->text);
        return "the proof does not hold";
    }
    if (verdict.sides != c->sides || verdict.bound != mft_solution_proved_bound(solution))
        return "the proof shows something else than the solution says";
    return NULL;
}
