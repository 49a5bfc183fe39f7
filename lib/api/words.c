/* The library's constant strings. */
#include <mft.h>

#include <stddef.h>

const char *mft_version(void)
{
    return MFT_VERSION;
}

const char *mft_error_message(mft_error_t error)
{
    switch (error) {
    case MFT_OK:
        return "no error";
    case MFT_ERROR_NULL:
        return "a required pointer is NULL";
    case MFT_ERROR_RANGE:
        return "a value, index or id is out of range";
    case MFT_ERROR_TOO_LARGE:
        return "there are more symbols, scenarios, copies, sides, tiles or weight than libmft "
               "takes";
    case MFT_ERROR_CONFLICT:
        return "two symbols would be both the same and apart";
    case MFT_ERROR_MEMORY:
        return "out of memory";
    case MFT_ERROR_THREAD:
        return "a thread could not start";
    case MFT_ERROR_NEEDS_SETS:
        return "this algorithm takes only sets, and a scenario is a multiset: it needs several "
               "copies of a symbol; use auto or multiset-ilp";
    case MFT_ERROR_NEEDS_TWO_SIDES:
        return "this algorithm takes only tiles with two sides; to solve for others, use auto";
    case MFT_ERROR_NEEDS_NO_RULES:
        return "this algorithm takes no owned tiles, apart symbols or groups; use auto or "
               "multiset-ilp";
    case MFT_ERROR_NEEDS_NO_FILL:
        return "this algorithm takes no tiles to fill; use auto";
    case MFT_ERROR_TOO_MANY_SYMBOLS:
        return "too many symbols for this algorithm (dp takes 30, multiset-ilp 1000); use auto";
    case MFT_ERROR_TOO_MANY_SCENARIOS:
        return "too many scenarios for scenario-ilp, which is sure to take 8; use auto";
    case MFT_ERROR_MODEL_TOO_LARGE:
        return "the integer program would be too large to export; solve with auto";
    case MFT_ERROR_WARM_START:
        return "a tile of the warm start has too many sides, or symbols that must be apart";
    case MFT_ERROR_INFEASIBLE:
        return "the tiles cannot form the scenario";
    case MFT_ERROR_WRITE:
        return "the output could not be written";
    case MFT_ERROR_GLPK:
        return "GLPK failed, or was built without thread-local storage; use auto";
    case MFT_ERROR_INTERNAL:
        return "a check inside libmft failed; please report the input";
    default:
        return "unknown error";
    }
}

#define NAME(names, index)                                                                         \
    ((index) >= 0 && (size_t)(index) < sizeof(names) / sizeof *(names) && *(names)[index]          \
         ? (names)[index]                                                                          \
         : NULL)

const char *mft_algorithm_name(mft_algorithm_t algorithm)
{
    static const char names[][16] = {"auto", "approx", "dp", "scenario-ilp", "multiset-ilp"};
    return NAME(names, algorithm);
}

const char *mft_stop_name(mft_stop_t stop)
{
    static const char names[][16] = {"",           "optimal",    "decided",      "finished",
                                     "time-limit", "work-limit", "memory-limit", "cancelled"};
    return NAME(names, stop);
}

const char *mft_reason_name(mft_reason_t reason)
{
    static const char names[][16] = {
        "",           "scenario",      "sides",      "apart",
        "matching",   "smallest-part", "packing-lp", "hall-lp",
        "exhaustive", "groups",        "core",       "spacing",
        "lone-lp",    "fit",           "fewest",     [MFT_REASON_AFRESH] = "afresh"};
    return NAME(names, reason);
}

const char *mft_ending_name(mft_ending_t ending)
{
    static const char names[][16] = {"",       "finished",     "share-spent", "stopped",
                                     "solved", "memory-limit", "glpk-failed"};
    return NAME(names, ending);
}

const char *mft_decision_name(mft_decision_t decision)
{
    static const char names[][16] = {"none", "yes", "no", "undecided"};
    return NAME(names, decision);
}
