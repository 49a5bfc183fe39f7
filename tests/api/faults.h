/* Counts the library's calls to the system and to GLPK, and makes them fail. See link.flags. */
#ifndef TESTS_FAULTS_H
#define TESTS_FAULTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Where the library's threads are POSIX's, the tests also have signals and limits to work with. */
#if !defined(MFT_THREADS_WINDOWS) && !defined(MFT_THREADS_FIBERS)
#define HAS_POSIX
#endif

typedef enum {
    CALL_ALLOCATE, /* malloc, calloc or realloc returns NULL */
    CALL_THREAD,   /* the library cannot start a thread */
    CALL_GLPK,     /* glp_simplex or glp_intopt first runs the hook of faults_hook_glpk */
    CALL_SORT_COUNT
} call_t;

/* Nothing fails any more, and calls are counted from 0 again. */
void faults_clear(void);

/* Call number `index` fails and, if `lasting`, so does each later one. */
void faults_fail(call_t call, uint64_t index, bool lasting);
void faults_hook_glpk(void (*hook)(void));

/* GLPK claims to have no thread-local storage. */
void faults_hide_tls(void);

/* Since faults_clear. */
uint64_t faults_call_count(call_t call);
uint64_t faults_integer_searches(void); /* calls of glp_intopt */
size_t faults_largest_block(void);
uint64_t faults_threads_open_to_signals(void);

/* Blocks not yet freed, the library's threads not yet joined, and calls of glp_simplex that have
 * not returned. Only differences mean anything. */
int64_t faults_live_blocks(void);
int64_t faults_live_threads(void);
int64_t faults_unfinished_simplex_calls(void);

#endif
