/* What the tests of the public API share. */
#ifndef TESTS_COMMON_H
#define TESTS_COMMON_H

#include "support/brute.h"
#include "support/feasible.h"
#include "support/generate.h"
#include "support/judge.h"

#include <check.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SANITIZED 1
#elif defined(__has_feature)
#define SANITIZED (__has_feature(address_sanitizer) || __has_feature(thread_sanitizer))
#else
#define SANITIZED 0
#endif

/* Check's own assertions allocate and write to a file even when they pass. These do neither, so
 * they suit inner loops and leak counts. A failure names what was last given to `describe`. */
#define REQUIRE(condition) ((condition) ? (void)0 : fail_at(__FILE__, __LINE__, #condition))
#define REQUIRE_EQ(got, wanted)                                                                    \
    require_equal(__FILE__, __LINE__, #got, (uint64_t)(got), (uint64_t)(wanted))
#define REQUIRE_TEXT(got, wanted) REQUIRE(same_text(got, wanted))
#define REQUIRE_NO_FAULT(fault) require_no_fault(__FILE__, __LINE__, fault)

_Noreturn void fail_at(const char *file, int line, const char *what);
void require_equal(const char *file, int line, const char *what, uint64_t got, uint64_t wanted);
void require_no_fault(const char *file, int line, const char *fault);
bool same_text(const char *got, const char *wanted);
__attribute__((format(printf, 1, 2))) void describe(const char *format, ...);

/* Opens a new file, and writes its name to `path`. */
enum { PATH_SIZE = 4096 };
FILE *create_temporary(char *path);

/* How many rounds a seeded test makes: fewer under a sanitizer, which slows each. */
uint32_t rounds(uint32_t usual);

/* Dice for one round of a seeded test, which a failure will name. */
dice_t dice_for(uint64_t seed);

/* Letters stand for symbols, from 'a' for symbol 0 on. */
uint64_t letters(const char *word);

/* Makes each word of the text a scenario, or a tile. */
void spell_case(case_t *c, const char *text);
mft_tileset_t *spell_tiles(const char *text);

/* Solves and judges the solution, which the caller frees. */
mft_solution_t *solve_with(const case_t *c, const mft_options_t *options);
mft_solution_t *solve_by(const case_t *c, mft_algorithm_t algorithm);

/* The algorithm must take the case, and do as well as it promises. */
void require_optimum(const case_t *c, mft_algorithm_t algorithm, uint64_t optimum);

/* The same for every algorithm, but one may refuse the case with cause. */
void require_optimum_by_all(const case_t *c, uint64_t optimum);

/* Where the optimum is unknown: the tiles of auto or multiset-ilp must not refute the other's
 * bound. */
void require_consistent_bounds(const case_t *c);

/* The number of the method with this name, which must have run. */
uint32_t method_named(const mft_solution_t *solution, const char *name);

/* Hashes: of a number or a text after `hash`, and of a solution's tiles in order and its bound. */
uint64_t hash_number(uint64_t hash, uint64_t number);
uint64_t hash_text(uint64_t hash, const char *text);
uint64_t hash_solution(const mft_solution_t *solution);

#endif
