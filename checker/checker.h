/* Checks a proof of a lower bound, as docs/proofs.md defines it. This folder stands by itself: it
 * uses nothing of libmft, and no floating point. */
#ifndef CHECKER_CHECKER_H
#define CHECKER_CHECKER_H

#include <stdint.h>
#include <stdio.h>

/* List i holds symbols[starts[i]] up to but not including symbols[starts[i + 1]]. */
typedef struct {
    uint32_t count;
    size_t *starts;
    uint32_t *symbols;
} symbol_lists_t;

/* The scenarios and rules as the user gave them, over symbols numbered from 0. */
typedef struct {
    uint32_t symbol_count;
    symbol_lists_t scenarios, same, apart, groups, owned;
    uint32_t *copies;       /* beside scenarios.symbols */
    uint64_t *owned_copies; /* by list */
    uint32_t *owned_blanks; /* by list: its sides that may yet be painted */
    /* The number of the symbol with this name, or UINT32_MAX. */
    uint32_t (*find)(void *user, const char *name);
    void *user;
} proof_subject_t;

typedef enum {
    PROOF_HOLDS,
    PROOF_FAILS,     /* it does not prove its bound for this subject */
    PROOF_MALFORMED, /* or past a limit of the format */
    PROOF_UNFINISHED /* the steps or the memory ran out */
} proof_outcome_t;

typedef struct {
    proof_outcome_t outcome;
    uint32_t sides; /* if it holds: tiles of at most so many sides ... */
    uint64_t bound; /* ... form the scenarios only if they are at least so many */
    size_t line;    /* if it does not: where, and why */
    char message[200];
} proof_verdict_t;

/* A step takes about a nanosecond. */
proof_verdict_t checker_run(const proof_subject_t *subject, FILE *proof, uint64_t step_limit);

#endif
