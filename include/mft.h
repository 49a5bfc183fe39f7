/* libmft: find the fewest tiles from which every scenario can be laid out.
 *
 * A scenario is a set or multiset of symbols. A tile has a symbol on each of
 * its sides and shows one at a time. See libmft(3).
 *
 * - A call that can fail returns MFT_OK or an error. After an error its handle
 *   is as it was, and a handle that it should have made is NULL.
 * - A getter given NULL or an index out of range returns 0, NULL or
 *   MFT_NO_SYMBOL. Each _free call accepts NULL.
 * - Symbols are NUL-terminated strings, compared by bytes. Arguments are copied.
 * - A returned pointer lasts until its handle is changed or freed.
 * - Any number of threads may use a handle at once through const pointers.
 *
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef MFT_H
#define MFT_H

#include <stdint.h>

#if defined(__GNUC__)
#define MFT_API __attribute__((visibility("default")))
#else
#define MFT_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mft_instance mft_instance_t; /* scenarios, and the rules for tiles */
typedef struct mft_tileset mft_tileset_t;   /* kinds of tile, each with a count */
typedef struct mft_options mft_options_t;   /* how to solve, and when to stop */
typedef struct mft_cancel mft_cancel_t;     /* a flag that stops solves */
typedef struct mft_solution mft_solution_t; /* a tileset and a lower bound */
typedef struct mft_report mft_report_t;     /* what is wrong with a tileset */
typedef struct mft_layout mft_layout_t;     /* which tile shows which side */

/* The version of this header. Since 1.2.0; in #if, older ones count as 0. */
#define MFT_VERSION_MAJOR 1
#define MFT_VERSION_MINOR 2
#define MFT_VERSION_PATCH 0

/* The version of the library in use, such as "1.2.3". */
MFT_API const char *mft_version(void);

/* ---- Limits. A later version may raise them. ---- */

#define MFT_MAX_SYMBOLS 10000000u
#define MFT_MAX_SCENARIOS 100000000u

/* Of one symbol in one scenario. Symbols that are the same count together. */
#define MFT_MAX_COPIES 4000000000u

/* Of the tiles to find. Given tiles may have more. */
#define MFT_MAX_SIDES 64u

/* In one tileset. */
#define MFT_MAX_TILES 1000000000000000000ull

/* Of all scenarios together. */
#define MFT_MAX_WEIGHT 1000000000000000000ull

#define MFT_NO_SYMBOL 0xffffffffu
#define MFT_NO_LIMIT 0xffffffffffffffffull

/* ---- Errors. A later version may add codes. ---- */

typedef int32_t mft_error_t;

#define MFT_OK 0
#define MFT_ERROR_NULL 1                /* a required pointer is NULL */
#define MFT_ERROR_RANGE 2               /* a value, index or id is out of range */
#define MFT_ERROR_TOO_LARGE 3           /* past one of the MFT_MAX_ limits */
#define MFT_ERROR_CONFLICT 4            /* two symbols would be both the same and apart */
#define MFT_ERROR_MEMORY 5              /* an allocation failed */
#define MFT_ERROR_THREAD 6              /* a thread could not start */
#define MFT_ERROR_NEEDS_SETS 7          /* the algorithm takes no multisets */
#define MFT_ERROR_NEEDS_TWO_SIDES 8     /* the algorithm takes two-sided tiles only */
#define MFT_ERROR_NEEDS_NO_RULES 9      /* the algorithm takes no owned tiles, apart or groups */
#define MFT_ERROR_TOO_MANY_SYMBOLS 10   /* for the algorithm */
#define MFT_ERROR_TOO_MANY_SCENARIOS 11 /* for the algorithm */
#define MFT_ERROR_MODEL_TOO_LARGE 12    /* to export */
#define MFT_ERROR_WARM_START 13         /* a tile has too many sides, or a clash */
#define MFT_ERROR_INFEASIBLE 14         /* the tiles cannot form the scenario to lay out */
#define MFT_ERROR_WRITE 15              /* the write callback failed */
#define MFT_ERROR_GLPK 16               /* GLPK failed, or has no thread-local storage */
#define MFT_ERROR_INTERNAL 17           /* a fault in libmft; no wrong answer was returned */
#define MFT_ERROR_NEEDS_NO_FILL 18      /* the algorithm takes no fillable tiles; since 1.2.0 */

/* A constant sentence that names the cause and, where there is one, the remedy. Never NULL. */
MFT_API const char *mft_error_message(mft_error_t error);

/* ---- Tilesets ---- */

MFT_API mft_error_t mft_tileset_new(mft_tileset_t **tileset);
MFT_API void mft_tileset_free(mft_tileset_t *tileset);

/* Appends a kind: `count` tiles with these sides. A NULL side is blank. Kinds are numbered from 0
 * in the order added, and may differ in their number of sides. */
MFT_API mft_error_t mft_tileset_add_kind(mft_tileset_t *tileset, const char *const *sides,
                                         uint32_t side_count, uint64_t count);

MFT_API uint64_t mft_tileset_tile_count(const mft_tileset_t *tileset);
MFT_API uint32_t mft_tileset_kind_count(const mft_tileset_t *tileset);

/* Of one kind: how many tiles, how many sides, and the symbol on a side (NULL if blank). */
MFT_API uint64_t mft_tileset_copies(const mft_tileset_t *tileset, uint32_t kind);
MFT_API uint32_t mft_tileset_side_count(const mft_tileset_t *tileset, uint32_t kind);
MFT_API const char *mft_tileset_side(const mft_tileset_t *tileset, uint32_t kind, uint32_t side);

/* ---- Instances ---- */

MFT_API mft_error_t mft_instance_new(mft_instance_t **instance);
MFT_API void mft_instance_free(mft_instance_t *instance);

/* Why the last call that tried to change this instance failed, with the symbols or figures at
 * fault. Empty if that call succeeded. Never NULL. */
MFT_API const char *mft_instance_error_message(const mft_instance_t *instance);

/* Appends a scenario; they are numbered from 0. With `copies` NULL each symbol counts once. A
 * repeated symbol adds up. Zero copies and empty scenarios are allowed. */
MFT_API mft_error_t mft_instance_add_scenario(mft_instance_t *instance, const char *const *symbols,
                                              const uint32_t *copies, uint32_t symbol_count);

/* Gives a symbol's id (`id` may be NULL), adding the symbol if it is new. Ids run from 0 in the
 * order in which any call first names a symbol. Symbols that no scenario needs get no tiles. */
MFT_API mft_error_t mft_instance_add_symbol(mft_instance_t *instance, const char *symbol,
                                            uint32_t *id);

/* Appends many scenarios by symbol id, all or none. Scenario i is made of the entries from
 * starts[i] up to but not including starts[i + 1], so `starts` has scenario_count + 1 values. */
MFT_API mft_error_t mft_instance_add_scenarios(mft_instance_t *instance, const uint64_t *starts,
                                               const uint32_t *ids, const uint32_t *copies,
                                               uint32_t scenario_count);

/* Sets the weights of `scenario_count` scenarios from `first_scenario` on, all or none. A scenario
 * weighs 1 until then. Only mft_solve_budget looks at weights. Since 1.1.0. */
MFT_API mft_error_t mft_instance_set_weights(mft_instance_t *instance, uint32_t first_scenario,
                                             const uint64_t *weights, uint32_t scenario_count);

/* The number of sides of the tiles to find, from 1 to MFT_MAX_SIDES. Default 2. */
MFT_API mft_error_t mft_instance_set_sides(mft_instance_t *instance, uint32_t side_count);

/* A side with one of these symbols serves for any of them. Lists that overlap merge. */
MFT_API mft_error_t mft_instance_add_same(mft_instance_t *instance, const char *const *symbols,
                                          uint32_t symbol_count);

/* No two of these symbols share a tile. It extends to the symbols that are the same as them. */
MFT_API mft_error_t mft_instance_add_apart(mft_instance_t *instance, const char *const *symbols,
                                           uint32_t symbol_count);

/* These symbols share tiles only with each other: each is apart from every symbol not listed. */
MFT_API mft_error_t mft_instance_add_group(mft_instance_t *instance, const char *const *symbols,
                                           uint32_t symbol_count);

/* Appends tiles already owned. They may have any number of sides and are exempt from apart and
 * groups. Solutions then cover only the tiles to add. */
MFT_API mft_error_t mft_instance_add_owned(mft_instance_t *instance, const mft_tileset_t *tileset);

/* Appends owned tiles whose blank sides a solve may paint, with up to MFT_MAX_SIDES sides each.
 * What is painted obeys apart and groups, also towards the sides that are there. Such tiles imply
 * mft_options_set_fewest_sides. Other calls take them as they are. Since 1.2.0. */
MFT_API mft_error_t mft_instance_add_fillable(mft_instance_t *instance,
                                              const mft_tileset_t *tileset);

/* Forgets all owned tiles, the fillable ones too. Since 1.2.0. */
MFT_API mft_error_t mft_instance_clear_owned(mft_instance_t *instance);

MFT_API uint32_t mft_instance_scenario_count(const mft_instance_t *instance);
MFT_API uint32_t mft_instance_symbol_count(const mft_instance_t *instance);
MFT_API const char *mft_instance_symbol(const mft_instance_t *instance, uint32_t id);

/* The lowest id among the symbols that are the same as this one. Solutions show that symbol. */
MFT_API uint32_t mft_instance_representative(const mft_instance_t *instance, uint32_t id);

/* ---- Options ---- */

typedef int32_t mft_algorithm_t;

#define MFT_ALGORITHM_AUTO 0         /* reductions, search, bounds and exact methods */
#define MFT_ALGORITHM_APPROX 1       /* Algorithm A: sets, within 4/3 of the optimum */
#define MFT_ALGORITHM_DP 2           /* Theorem 6: sets, up to 30 symbols */
#define MFT_ALGORITHM_SCENARIO_ILP 3 /* Theorem 5: sets, few scenarios */
#define MFT_ALGORITHM_MULTISET_ILP 4 /* Theorem 9: multisets */

/* "auto", "approx", "dp", "scenario-ilp" or "multiset-ilp"; NULL for any other value. */
MFT_API const char *mft_algorithm_name(mft_algorithm_t algorithm);

/* Runs on the thread that called mft_solve: once at the start, soon after each improvement, and
 * about every 50 ms. A result other than 0 cancels the solve. */
typedef int32_t (*mft_progress_fn)(void *user, double seconds, uint64_t tile_count,
                                   uint64_t lower_bound);

/* Runs on the thread that called mft_solve, soon after a method has improved the tiles or the
 * bound. The name is one of mft_solution_method_name. Since 1.1.0. */
typedef void (*mft_trace_fn)(void *user, double seconds, const char *method, uint64_t tile_count,
                             uint64_t lower_bound);

/* Takes the next `size` bytes of a file. A result other than 0 ends the call with MFT_ERROR_WRITE.
 */
typedef int32_t (*mft_write_fn)(void *user, const char *bytes, uint64_t size);

MFT_API mft_error_t mft_options_new(mft_options_t **options);
MFT_API void mft_options_free(mft_options_t *options);

/* Default MFT_ALGORITHM_AUTO. */
MFT_API mft_error_t mft_options_set_algorithm(mft_options_t *options, mft_algorithm_t algorithm);

#define MFT_DEFAULT_TIME_LIMIT 10 /* since 1.2.0 */

/* Wall-clock seconds, at least 0. INFINITY lifts the limit. */
MFT_API mft_error_t mft_options_set_time_limit(mft_options_t *options, double seconds);

/* A limit in counted steps, which stops a one-thread solve at the same point in every run. The
 * steps are those of mft_solution_work. Default MFT_NO_LIMIT. */
MFT_API mft_error_t mft_options_set_work_limit(mft_options_t *options, uint64_t work);

/* Bytes of working memory for the methods; those that would not fit are skipped. The instance and
 * the answer are not counted, and GLPK may pass it within one of its steps.
 * Default MFT_NO_LIMIT. */
MFT_API mft_error_t mft_options_set_memory_limit(mft_options_t *options, uint64_t bytes);

/* The most threads that compute at once, at least 1. Default 1. */
MFT_API mft_error_t mft_options_set_threads(mft_options_t *options, uint32_t threads);

/* Default 0. */
MFT_API mft_error_t mft_options_set_seed(mft_options_t *options, uint64_t seed);

/* Asks whether this many tiles suffice, and stops once that is known: see mft_solution_decision.
 * Default MFT_NO_LIMIT, which asks for the fewest. */
MFT_API mft_error_t mft_options_set_max_tiles(mft_options_t *options, uint64_t tile_count);

/* Unless 0, a solve goes on to paint the fewest sides on no more tiles than it has found. That gets
 * the last quarter of the time and work limits, and all that the tiles leave. Default 0.
 * Since 1.2.0. */
MFT_API mft_error_t mft_options_set_fewest_sides(mft_options_t *options, int32_t is_on);

/* Tiles to start from; NULL for none. If they form every scenario, the answer is no larger. If
 * they do not, tiles are added first. A stop during the check of a large one loses it; a time limit
 * of 0 waits for it. It may include the fillable tiles that had a blank, as a solve left them. */
MFT_API mft_error_t mft_options_set_warm_start(mft_options_t *options,
                                               const mft_tileset_t *tileset);

/* NULL for none. */
MFT_API mft_error_t mft_options_set_progress(mft_options_t *options, mft_progress_fn progress,
                                             void *user);

/* NULL for none. Since 1.1.0. */
MFT_API mft_error_t mft_options_set_trace(mft_options_t *options, mft_trace_fn trace, void *user);

/* Has each solve end by writing a proof of its lower bound, on the thread that called it: see
 * mft_solution_proved_bound. Finding the proof has the time and work limits once more. NULL for
 * none. Since 1.1.0. */
MFT_API mft_error_t mft_options_set_proof(mft_options_t *options, mft_write_fn write, void *user);

/* NULL for none. The flag is not copied, and must outlive the solves that use these options. */
MFT_API mft_error_t mft_options_set_cancel(mft_options_t *options, const mft_cancel_t *cancel);

/* ---- Cancelling ---- */

MFT_API mft_error_t mft_cancel_new(mft_cancel_t **cancel);
MFT_API void mft_cancel_free(mft_cancel_t *cancel);

/* Stops the solves that watch this flag, now and until it is reset. Both calls are safe from any
 * thread and from a signal handler. */
MFT_API void mft_cancel_request(mft_cancel_t *cancel);
MFT_API void mft_cancel_reset(mft_cancel_t *cancel);

/* ---- Solving ---- */

/* Why a solve ended. A later version may add values. */
typedef int32_t mft_stop_t;

#define MFT_STOP_OPTIMAL 1  /* the bound met the count */
#define MFT_STOP_DECIDED 2  /* the question of mft_options_set_max_tiles is answered */
#define MFT_STOP_FINISHED 3 /* the algorithm can do no more, and a gap remains */
#define MFT_STOP_TIME_LIMIT 4
#define MFT_STOP_WORK_LIMIT 5
#define MFT_STOP_MEMORY_LIMIT 6
#define MFT_STOP_CANCELLED 7

/* "optimal", "decided", "finished", "time-limit", "work-limit", "memory-limit" or "cancelled";
 * NULL for any other value. */
MFT_API const char *mft_stop_name(mft_stop_t stop);

/* The argument behind a lower bound. A later version may add values. */
typedef int32_t mft_reason_t;

#define MFT_REASON_SCENARIO 1      /* one scenario needs that many tiles */
#define MFT_REASON_SIDES 2         /* the symbols need so many sides in all */
#define MFT_REASON_APART 3         /* symbols that may not share a tile need that many */
#define MFT_REASON_MATCHING 4      /* too few pairs of symbols never occur together */
#define MFT_REASON_SMALLEST_PART 5 /* every linked set of symbols must be large */
#define MFT_REASON_PACKING_LP 6    /* the linear program over parts */
#define MFT_REASON_HALL_LP 7       /* the linear program over kinds of tile */
#define MFT_REASON_EXHAUSTIVE 8    /* a complete search ruled out fewer tiles */
#define MFT_REASON_GROUPS 9        /* the sum of the bounds of the groups */
#define MFT_REASON_CORE 10    /* even the two-sided sets at the problem's core need that many */
#define MFT_REASON_SPACING 11 /* few symbols can do with a single side */
#define MFT_REASON_LONE_LP 12 /* the linear program over symbols with no side to spare */
#define MFT_REASON_FIT 13     /* on a budget: the other scenarios need more tiles by themselves */
#define MFT_REASON_FEWEST 14  /* on a budget: forming all takes more tiles */
#define MFT_REASON_AFRESH 15  /* painting the fillable tiles afresh would not save more */

/* "scenario", "sides", "apart", "matching", "smallest-part", "packing-lp", "hall-lp", "exhaustive",
 * "groups", "core", "spacing", "lone-lp", "fit", "fewest" or "afresh"; NULL for any other value. */
MFT_API const char *mft_reason_name(mft_reason_t reason);

typedef int32_t mft_decision_t;

#define MFT_DECISION_NONE 0 /* no question was asked */
#define MFT_DECISION_YES 1
#define MFT_DECISION_NO 2
#define MFT_DECISION_UNDECIDED 3

/* "none", "yes", "no" or "undecided"; NULL for any other value. */
MFT_API const char *mft_decision_name(mft_decision_t decision);

/* Solves with `options`, or with the defaults if that is NULL. A limit or a cancel is no error:
 * every solution holds a verified tileset and a valid bound. It outlives the instance. */
MFT_API mft_error_t mft_solve(const mft_instance_t *instance, const mft_options_t *options,
                              mft_solution_t **solution);
MFT_API void mft_solution_free(mft_solution_t *solution);

/* The tiles, which belong to the solution. Every kind has the instance's number of sides. */
MFT_API const mft_tileset_t *mft_solution_tileset(const mft_solution_t *solution);
MFT_API uint64_t mft_solution_tile_count(const mft_solution_t *solution);
MFT_API uint64_t mft_solution_lower_bound(const mft_solution_t *solution);

/* 1 if the bound equals the count, else 0. */
MFT_API int32_t mft_solution_is_optimal(const mft_solution_t *solution);
MFT_API mft_stop_t mft_solution_stop(const mft_solution_t *solution);
MFT_API mft_decision_t mft_solution_decision(const mft_solution_t *solution);

/* Why the bound holds: as a constant, and in words such as "the symbols need 123 sides in all, so
 * at least 62 tiles". The wording may change. */
MFT_API mft_reason_t mft_solution_reason(const mft_solution_t *solution);
MFT_API const char *mft_solution_explanation(const mft_solution_t *solution);

/* The bound that the written proof shows, which may fall short of the lower bound; 0 without a
 * proof. On a budget it is for the tiles that would form all scenarios. Since 1.1.0. */
MFT_API uint64_t mft_solution_proved_bound(const mft_solution_t *solution);

/* How many one-sided tiles the scenarios would need, leaving owned tiles aside. It is at least the
 * tile count. */
MFT_API uint64_t mft_solution_one_sided_count(const mft_solution_t *solution);

/* The steps that the solve took, roughly a nanosecond each. */
MFT_API uint64_t mft_solution_work(const mft_solution_t *solution);

/* ---- Painted sides. Since 1.2.0. ---- */

/* The sides to paint, on new and fillable tiles together. With so many new tiles, no fewer than the
 * bound form as much; it is 0 unless the fewest sides were sought. */
MFT_API uint64_t mft_solution_painted_count(const mft_solution_t *solution);
MFT_API uint64_t mft_solution_painted_bound(const mft_solution_t *solution);

/* All fillable tiles, side for side as the solve leaves them, which belong to the solution. To
 * verify or lay out its tileset, let an instance own these in place of the fillable ones. */
MFT_API const mft_tileset_t *mft_solution_filled(const mft_solution_t *solution);

/* The fillable kind that one of those kinds was, counted from 0 in the order added. */
MFT_API uint32_t mft_solution_filled_origin(const mft_solution_t *solution, uint32_t kind);

/* ---- The most scenarios on a budget. Since 1.1.0. ---- */

/* Finds at most `budget` tiles, beside the owned ones, that form the most weight of scenarios, each
 * by itself. The options must have the default algorithm and no mft_options_set_max_tiles. Their
 * callbacks get the weight formed and its upper bound in place of the tile count and its lower
 * bound.
 *
 * The solution is optimal if it meets the upper bound, and its reason and explanation are those of
 * that bound. Its lower bound is on the tiles that would form every scenario that has weight and
 * fits the budget by itself. */
MFT_API mft_error_t mft_solve_budget(const mft_instance_t *instance, const mft_options_t *options,
                                     uint64_t budget, mft_solution_t **solution);

/* The weight that the tiles form, that of all scenarios, and the most that the budget can form.
 * After mft_solve all three are equal. */
MFT_API uint64_t mft_solution_formed_weight(const mft_solution_t *solution);
MFT_API uint64_t mft_solution_total_weight(const mft_solution_t *solution);
MFT_API uint64_t mft_solution_upper_bound(const mft_solution_t *solution);

/* 1 if the tiles form this scenario, else 0. */
MFT_API int32_t mft_solution_is_formed(const mft_solution_t *solution, uint32_t scenario);

/* ---- The methods that ran. Since 1.1.0. ---- */

/* How a method ended. One that ran several times has the highest value of its runs. A later version
 * may add values. */
typedef int32_t mft_ending_t;

#define MFT_ENDING_FINISHED 1     /* it did all that it can */
#define MFT_ENDING_SHARE_SPENT 2  /* it used up its share of the work */
#define MFT_ENDING_STOPPED 3      /* a limit, a cancel or another method's result ended it */
#define MFT_ENDING_SOLVED 4       /* it closed the gap, of the instance or of one group */
#define MFT_ENDING_MEMORY_LIMIT 5 /* it would not fit */
#define MFT_ENDING_GLPK_FAILED 6  /* GLPK failed it, and the solve went on without it */

/* "finished", "share-spent", "stopped", "solved", "memory-limit" or "glpk-failed"; NULL for any
 * other value. */
MFT_API const char *mft_ending_name(mft_ending_t ending);

/* Methods are numbered from 0 in the order in which they first ran. Their names, such as
 * "packing-lp", are constant strings; which ones there are may change from version to version. */
MFT_API uint32_t mft_solution_method_count(const mft_solution_t *solution);
MFT_API const char *mft_solution_method_name(const mft_solution_t *solution, uint32_t method);
MFT_API mft_ending_t mft_solution_method_ending(const mft_solution_t *solution, uint32_t method);

/* Its share of mft_solution_work. */
MFT_API uint64_t mft_solution_method_work(const mft_solution_t *solution, uint32_t method);

/* The most steps by which one run of it passed the share that it was given. Since 1.2.0. */
MFT_API uint64_t mft_solution_method_overrun(const mft_solution_t *solution, uint32_t method);

/* By how much, in all, it improved the answer and the bound. */
MFT_API uint64_t mft_solution_method_answer_gain(const mft_solution_t *solution, uint32_t method);
MFT_API uint64_t mft_solution_method_bound_gain(const mft_solution_t *solution, uint32_t method);

/* ---- Verifying ---- */

/* Checks the tiles, together with the instance's owned ones, against every scenario and against
 * apart and groups. Tiles may have any number of sides, and a symbol that the instance never names
 * counts as blank. A bad tileset is no error: see the report.
 */
MFT_API mft_error_t mft_verify(const mft_instance_t *instance, const mft_tileset_t *tileset,
                               mft_report_t **report);
MFT_API void mft_report_free(mft_report_t *report);

/* 1 if there is no shortage and no clash, else 0. */
MFT_API int32_t mft_report_is_feasible(const mft_report_t *report);

/* A shortage is a scenario that cannot be formed: some of its symbols together need more tiles
 * than carry any of them. Needed minus available is exactly how many tiles the scenario lacks. */
MFT_API uint32_t mft_report_shortage_count(const mft_report_t *report);
MFT_API uint32_t mft_report_shortage_scenario(const mft_report_t *report, uint32_t shortage);
MFT_API uint64_t mft_report_shortage_needed(const mft_report_t *report, uint32_t shortage);
MFT_API uint64_t mft_report_shortage_available(const mft_report_t *report, uint32_t shortage);
MFT_API uint32_t mft_report_shortage_symbol_count(const mft_report_t *report, uint32_t shortage);
MFT_API uint32_t mft_report_shortage_symbol_id(const mft_report_t *report, uint32_t shortage,
                                               uint32_t index);

/* A clash is a kind with two sides whose symbols must be apart; `index` 0 and 1 give those sides.
 */
MFT_API uint32_t mft_report_clash_count(const mft_report_t *report);
MFT_API uint32_t mft_report_clash_kind(const mft_report_t *report, uint32_t clash);
MFT_API uint32_t mft_report_clash_side(const mft_report_t *report, uint32_t clash, uint32_t index);

/* ---- Laying out ---- */

/* Lays out `scenario_count` scenarios from `first_scenario` on, each by itself, with the tiles and
 * the instance's owned ones. */
MFT_API mft_error_t mft_lay_out(const mft_instance_t *instance, const mft_tileset_t *tileset,
                                uint32_t first_scenario, uint32_t scenario_count,
                                mft_layout_t **layout);
MFT_API void mft_layout_free(mft_layout_t *layout);

/* A placement says: in this scenario, so many copies of this kind show this side, standing for this
 * symbol. Placements follow the order of the scenarios and of the symbols in each. The kind is one
 * of the tileset's or, if is_owned gives 1, one of the owned kinds in the order they were added. */
MFT_API uint64_t mft_layout_placement_count(const mft_layout_t *layout);
MFT_API uint32_t mft_layout_scenario(const mft_layout_t *layout, uint64_t placement);
MFT_API uint64_t mft_layout_copies(const mft_layout_t *layout, uint64_t placement);
MFT_API int32_t mft_layout_is_owned(const mft_layout_t *layout, uint64_t placement);
MFT_API uint32_t mft_layout_kind(const mft_layout_t *layout, uint64_t placement);
MFT_API uint32_t mft_layout_side(const mft_layout_t *layout, uint64_t placement);
MFT_API uint32_t mft_layout_symbol_id(const mft_layout_t *layout, uint64_t placement);

/* ---- Exporting ---- */

typedef int32_t mft_format_t;

#define MFT_FORMAT_LP 0  /* CPLEX LP */
#define MFT_FORMAT_MPS 1 /* free MPS */

/* Writes the whole integer program of MFT_ALGORITHM_SCENARIO_ILP or MFT_ALGORITHM_MULTISET_ILP.
 * Its optimum is the fewest tiles. A refusal comes before the first byte. */
MFT_API mft_error_t mft_export(const mft_instance_t *instance, mft_algorithm_t algorithm,
                               mft_format_t format, mft_write_fn write, void *user);

#ifdef __cplusplus
}
#endif

#endif
