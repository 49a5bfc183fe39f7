/* The efforts and the tolerances, each with its reason. Those of whole methods are in the
 * schedule, solve/schedule.c. */
#ifndef MFT_BASE_TUNING_H
#define MFT_BASE_TUNING_H

#include <stdint.h>

/* ---- Work. A unit is about a nanosecond. No effort bears on whether a result is right. ---- */

#define MICROSECONDS(count) (UINT64_C(1000) * (count))
#define MILLISECONDS(count) (UINT64_C(1000000) * (count))
#define UNLIMITED UINT64_MAX

/* Reading the clock this seldom costs under a thousandth of the time. */
#define WORK_BETWEEN_CHECKS MICROSECONDS(100)

/* A small instance is merged and split even under a time limit of 0. A warm start and the first
 * tiles on a budget get longer, since a stop would lose them. */
#define SET_UP_ALWAYS_DONE MILLISECONDS(1)
#define FIRST_TILES_ALWAYS_READ MILLISECONDS(10)

/* After a time limit or a cancel, the last check must fit the promised wait. A symbol counts as
 * several entries, since its data are far apart. */
#define MOST_ENTRIES_CHECKED_LATE 500000
#define ENTRIES_FOR_A_SYMBOL 10

/* The last check gives each side one for every symbol that is the same, up to so many more. */
#define MOST_SPELLED_OUT_SIDES 1000000

/* A lane's turns start short, so that a quick bound need not wait for a long search, and grow until
 * changing threads costs little. */
#define FIRST_TURN MICROSECONDS(50)
#define LONGEST_TURN MILLISECONDS(2)

/* Groups share the time by visits, which triple in length from this. */
#define FIRST_VISIT MILLISECONDS(100)

/* The fewest sides get at least a quarter of the limits. Even after a cancel they get a moment,
 * since the first aim paints many sides in vain that are quick to find. */
#define PAINTING_SHARE 4
#define LEAST_PAINTING_SECONDS 0.01

/* GLPK counts no work and yields no turn within a slice, but each slice restarts its pricing. */
#define SIMPLEX_SLICE MILLISECONDS(20)

/* Branching gets at least this much between two dives, however quick they are. */
#define LEAST_BRANCHING MILLISECONDS(1)

/* Pricing parts: a first look, which settles small programs; each variation of a known part; and
 * the search for more once one is found, which need not be complete. */
#define QUICK_PRICING MICROSECONDS(500)
#define PRICING_PER_VARIATION MICROSECONDS(100)
#define PRICING_AFTER_A_FIND MILLISECONDS(20)

/* Pricing that gives up costs the end game its verdict, but a node only its bound. */
#define END_GAME_PRICING MILLISECONDS(1000)
#define NODE_PRICING MILLISECONDS(20)

/* The end game grows with the pairs of symbols, and then leaves the time to branching. Its restarts
 * begin short, since a lucky order finds a packing at once. */
#define END_GAME_PER_PAIR MILLISECONDS(1)
#define LONGEST_END_GAME MILLISECONDS(8000)
#define FIRST_EXACT_COVER MILLISECONDS(2)

/* For the lone tiles of one symbol. A search that gives up leaves a weaker bound. */
#define LONE_TILE_PRICING MILLISECONDS(1)

/* A method that writes a proof may take longer than the whole solve did, since it is alone
 * and may not be the one that found it. */
#define LEAST_PROOF_EFFORT MILLISECONDS(2000)
#define PROOF_EFFORT_FACTOR 4

/* The end game with even weights comes before the LP, which it must not hold up for long. */
#define EVEN_END_GAME_PER_PAIR MICROSECONDS(40)
#define LONGEST_EVEN_END_GAME MILLISECONDS(1500)

/* Repairing a rounded solution gets some work for each kind, and a share of the LP's own. */
#define POLISH_PER_KIND MICROSECONDS(10)
#define LONGEST_POLISH MILLISECONDS(250)

/* A greedy packing compares as many types as the first allows, and a useful few within the second.
 * A long one offers what it has, lest a stop find nothing. */
#define GREEDY_WIDE_SAMPLE MILLISECONDS(10)
#define GREEDY_NARROW_SAMPLE MILLISECONDS(300)
#define GREEDY_FIRST_OFFER MILLISECONDS(300)

/* The part search looks at the board after each slice. It gives up a window that holds the whole
 * problem only to start again with fresh weights. */
#define PART_SEARCH_SLICE MILLISECONDS(1)
#define PART_SEARCH_RESTART MILLISECONDS(2000)

/* The first try of the sparse search; each later one is a quarter longer. */
#define SPARSE_TRY_PER_ENTRY MICROSECONDS(15)

/* The tile search first tries a count for long enough to touch each symbol many times over. Each
 * failure buys the next try half as much again, up to a limit. */
#define TILE_SEARCH_FIRST_TRY MILLISECONDS(2)
#define TILE_SEARCH_PER_SYMBOL MICROSECONDS(20)
#define TILE_SEARCH_MOST_ADDED MILLISECONDS(100)

/* The side search looks at the board after each slice. Its first round over windows is short, so
 * that an early stop finds something, and each later one is half as long again. */
#define SIDE_SEARCH_SLICE MILLISECONDS(1)
#define FIRST_WINDOW_ROUND MILLISECONDS(1000)

/* On a budget. The first cooling is short, so that an early stop finds something; each later one is
 * half as long again, but by no more than this share of the longest. */
#define FIRST_COOLING MILLISECONDS(1)
#define LONGEST_COOLING MILLISECONDS(2000)

/* The shares of steps that lose weight: coolings start hot and warm in turn. A step on a pair of
 * tiles tries one move and not many, so fewer of those lose at the same temperature. */
#define HOT_SHARE 0.08
#define WARM_SHARE 0.02
#define COLD_SHARE 0.002
#define SHARE_OF_PAIR_STEPS 0.1

/* Tiles fit themselves to the chance in a sample much smaller than this. */
#define LEAST_SAMPLE 4500
#define EFFORT_FOR_EACH_SAMPLED MICROSECONDS(10)

/* The bounds get this much before their lane turns to searching. Small cases are enumerated to the
 * end, whatever it takes. */
#define BUDGET_SIDES_EFFORT MILLISECONDS(300)
#define FIRST_ENUMERATION MILLISECONDS(20)
#define LAST_ENUMERATION MILLISECONDS(2000)
#define LISTING_KINDS MILLISECONDS(50)
#define FIRST_INSERTION MILLISECONDS(1000)

/* Mending tiles for more scenarios gets this much at first, and a little more after each failure.
 */
#define FIRST_MENDING MICROSECONDS(300)

/* A check of the scenarios that has found a row looks at least this long for the next. */
#define CHECK_PATIENCE MICROSECONDS(20)

/* ---- Tolerances that steer. A bad value loses time or strength, but shows nothing false. ---- */

/* Below this, a value or a reduced cost is rounding noise. It also weighs a tie-break. */
#define NOISE 1e-9

/* GLPK's own slack on a row, within which two objectives are equal. */
#define LP_SLACK 1e-7

/* Above GLPK's slack: a value this near an integer counts as one, and a column must gain this much.
 */
#define LP_MARGIN 1e-6

/* A share of a tile that changes no count, and is far above the errors of a large solution. */
#define NEGLIGIBLE 1e-3

/* A slack of the end game below which the parts that waste next to nothing are no fewer than all.
 */
#define SMALL_SLACK 0.01

/* ---- Tolerances that bounds rest on ---- */

/* Relative. A search for light columns adds and compares a few dozen doubles, each rounded by
 * 1e-16, so it misses none that is lighter than its limit by this much. */
#define SEARCH_ROUNDING 1e-11

/* GLPK's branch-and-bound takes a value this near an integer for one. It is its default. */
#define GLPK_WHOLE 1e-5

/* GLPK's branch-and-bound prunes within this share of the best count. Its default would lose a
 * whole tile from 1e7 up. */
#define GLPK_PRUNING 1e-11

#endif
