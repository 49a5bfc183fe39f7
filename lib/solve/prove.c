/* Proves a solve's bound again, this time with witnesses. So a solve that wants no proof records
 * nothing, and the methods start from the best tiles and know what to aim for. */
#include "solve/prove.h"

#include "base/tuning.h"
#include "bounds/bounds.h"
#include "proof/proof.h"
#include "solve/methods.h"

/* One group. */
typedef struct {
    const prover_t *prover;
    board_t *solved;
    witness_t *witness;
    board_t *board; /* of the piece that is being worked on */
} job_t;

static bool is_done(const void *subject)
{
    const job_t *job = subject;
    return job->witness->tiles >= job->solved->lower_bound || (job->board && job->board->closed);
}

/* A proof's goal can be met without a change on its board. */
static void try_step(task_t *task, context_t *c, method_t method, uint64_t effort)
{
    mft_halt_if_over(task);
    mft_try_method(task, c, method, effort);
}

static context_t begin(task_t *task, job_t *job, bool on_core)
{
    const problem_t *problem = job->solved->problem;
    const core_t *core = on_core ? mft_core_for_proof(task, job->solved, job->witness) : NULL;
    mft_begin_piece(task, job->witness, job->prover->names, problem, core);
    if (core) {
        job->board = core->board;
    } else {
        tiles_t start = mft_board_best(task, job->solved);
        job->board = mft_witness_board(task, problem, &start, job->witness);
    }
    return mft_context_of(job->board);
}

static void prove_by_parts(task_t *task, void *argument)
{
    job_t *job = argument;
    const uint64_t effort = job->prover->effort;
    context_t c = begin(task, job, !is_plain(job->solved->problem));
    const bool is_matching = job->solved->bound.reason == MFT_REASON_MATCHING;
    try_step(task, &c, METHOD_TWINS, UNLIMITED);
    if (is_matching)
        try_step(task, &c, METHOD_APPROX, effort);
    try_step(task, &c, METHOD_COVER, UNLIMITED);
    try_step(task, &c, METHOD_SMALLEST_PART, MILLISECONDS(1));
    if (!is_matching && c.smallest <= 3)
        try_step(task, &c, METHOD_APPROX, effort);
    try_step(task, &c, METHOD_SMALLEST_PART, MILLISECONDS(1000));
    try_step(task, &c, METHOD_PACKING_LP, effort);
}

/* Every method that writes proofs and needs no types, and first those that argue as the solve did.
 */
static void prove_by_programs(task_t *task, void *argument)
{
    job_t *job = argument;
    context_t c = begin(task, job, false);
    try_step(task, &c, METHOD_REDUCTION, UNLIMITED);
    for (uint32_t i = 0; i < 2 * METHOD_COUNT; i++) {
        const uint32_t reasons = mft_method_proves(i % METHOD_COUNT);
        if (reasons && (reasons >> job->solved->bound.reason & 1) == (i < METHOD_COUNT))
            try_step(task, &c, i % METHOD_COUNT, job->prover->effort);
    }
}

static void run_job(task_t *task, job_fn *method, job_t *job)
{
    job->board = NULL;
    if (task->run->stop || is_done(job))
        return;
    task->goal = (goal_t){is_done, job};
    const status_t status = mft_guard(task, method, job);
    task->goal = (goal_t){0};
    mft_release(task, 0);
    if (status > MFT_OK)
        mft_unwind(&task->run->store, status);
}

static void prove_group(task_t *task, job_t job)
{
    const problem_t *problem = job.solved->problem;
    const bool parts_lead = is_plain(problem) || job.solved->bound.reason == MFT_REASON_CORE;
    if (!parts_lead)
        run_job(task, prove_by_programs, &job);
    if (problem->sides == 2 && !problem->fillable_count)
        run_job(task, prove_by_parts, &job);
    if (parts_lead)
        run_job(task, prove_by_programs, &job);
}

typedef struct {
    witness_t *witnesses;
    uint32_t count;
} pieces_t;

static pieces_t count_groups(task_t *store, const names_t *names, const split_t *split)
{
    const pieces_t pieces = {ALLOCATE(store, witness_t, split->count), split->count};
    for (uint32_t p = 0; p < split->count; p++) {
        pieces.witnesses[p].text = mft_text_new(store);
        const mark_t mark = mft_mark(store);
        mft_begin_piece(store, &pieces.witnesses[p], names, &split->problems[p], NULL);
        mft_witness_counting(store, &pieces.witnesses[p], &split->problems[p]);
        mft_release(store, mark);
    }
    return pieces;
}

static uint64_t sum_of(pieces_t pieces)
{
    uint64_t tiles = 0;
    for (uint32_t p = 0; p < pieces.count; p++)
        tiles += pieces.witnesses[p].tiles;
    return tiles;
}

/* An owned tile that spans groups keeps a solve from splitting them. For a bound, each group may
 * have a copy of it. */
static split_t split_anyway(task_t *store, const problem_t *whole)
{
    const lists_t *kinds = &whole->owned.lists;
    problem_t *loose = ALLOCATE(store, problem_t, 1);
    *loose = *whole;
    loose->owned = mft_batches_new(store);
    uint32_t *sides = ALLOCATE(store, uint32_t, total_items(kinds));
    uint32_t *last_kind = mft_allocate_none(store, whole->group_count);
    for (uint32_t kind = 0; kind < kinds->count; kind++)
        for (size_t i = kinds->starts[kind]; i < kinds->starts[kind + 1]; i++) {
            if (kinds->items[i] == NONE || last_kind[whole->group[kinds->items[i]]] == kind)
                continue;
            const uint32_t group = whole->group[kinds->items[i]];
            uint32_t count = 0;
            for (size_t j = i; j < kinds->starts[kind + 1]; j++)
                if (kinds->items[j] != NONE && whole->group[kinds->items[j]] == group)
                    sides[count++] = kinds->items[j];
            mft_batches_add(store, &loose->owned, sides, count,
                            MIN(whole->owned.copies[kind], whole->largest));
            last_kind[group] = kind;
        }
    return mft_problem_split(store, loose);
}

static pieces_t find_pieces(run_t *run, const prover_t *prover)
{
    const result_t *result = prover->result;
    pieces_t by_groups = {0};
    const bool has_groups = result->whole.group && !result->whole.fillable_count;
    if (!result->boards || (has_groups && !result->split.problem_of)) {
        const split_t split = has_groups ? split_anyway(&run->store, &result->whole)
                                         : mft_problem_split(&run->store, &result->whole);
        by_groups = count_groups(&run->store, prover->names, &split);
    }
    if (!result->boards || (by_groups.count && sum_of(by_groups) >= prover->most))
        return by_groups;
    const pieces_t pieces = count_groups(&run->store, prover->names, &result->split);
    for (uint32_t p = 0; p < pieces.count; p++)
        prove_group(&run->caller, (job_t){prover, &result->boards[p], &pieces.witnesses[p], NULL});
    return sum_of(by_groups) > sum_of(pieces) ? by_groups : pieces;
}

typedef struct {
    run_t *run;
    prover_t *prover;
} call_t;

static void prove(task_t *store, void *argument)
{
    const call_t *call = argument;
    prover_t *prover = call->prover;
    const pieces_t pieces = prover->most ? find_pieces(call->run, prover) : (pieces_t){0};
    prover->proved = MIN(sum_of(pieces), prover->most);
    mft_write_proof(store, pieces.witnesses, pieces.count, prover->result->whole.sides,
                    prover->proved, prover->write, prover->user);
}

void mft_proof_run_begin(run_t *run, const run_t *solve)
{
    settings_t settings = solve->settings;
    settings.time_limit += mft_run_seconds(solve);
    settings.trace = NULL;
    mft_run_begin(run, &settings);
    run->started = solve->started;
    run->cost = solve->cost;
    run->least_cost = solve->least_cost;
    run->shown = solve->shown;
    if (solve->stop == MFT_STOP_CANCELLED)
        run->stop = MFT_STOP_CANCELLED;
}

mft_error_t mft_prove(run_t *run, prover_t *prover)
{
    return mft_guard(&run->store, prove, &(call_t){run, prover});
}
