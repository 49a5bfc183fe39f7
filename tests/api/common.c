#include "api/common.h"

#include "api/faults.h"

#include <stdarg.h>

static _Thread_local char description[200];

void describe(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(description, sizeof description, format, arguments);
    va_end(arguments);
}

void fail_at(const char *file, int line, const char *what)
{
    faults_clear(); /* Check needs memory to report. */
    ck_abort_msg("%s:%d: %s [%s]", file, line, what, description);
    abort();
}

void require_equal(const char *file, int line, const char *what, uint64_t got, uint64_t wanted)
{
    if (got == wanted)
        return;
    char text[300];
    snprintf(text, sizeof text, "%s is %" PRIu64 ", not %" PRIu64, what, got, wanted);
    fail_at(file, line, text);
}

void require_no_fault(const char *file, int line, const char *fault)
{
    if (fault)
        fail_at(file, line, fault);
}

bool same_text(const char *got, const char *wanted)
{
    return got && strcmp(got, wanted) == 0;
}

FILE *create_temporary(char *path)
{
    const char *folder = getenv("TMPDIR");
    snprintf(path, PATH_SIZE, "%s/mft-test-XXXXXX", folder ? folder : "/tmp");
    FILE *file = fdopen(mkstemp(path), "w+");
    REQUIRE(file);
    return file;
}

uint32_t rounds(uint32_t usual)
{
    return SANITIZED ? (usual + 3) / 4 : usual;
}

dice_t dice_for(uint64_t seed)
{
    describe("seed %" PRIu64, seed);
    return (dice_t){seed};
}

uint64_t letters(const char *word)
{
    uint64_t symbols = 0;
    for (; *word && *word != ' '; word++)
        symbols |= mask_of((uint32_t)(*word - 'a'));
    return symbols;
}

static const char *next_word(const char *text)
{
    text += strcspn(text, " ");
    return text + strspn(text, " ");
}

void spell_case(case_t *c, const char *text)
{
    case_init(c, 0);
    for (; *text; text = next_word(text)) {
        uint32_t *copies = case_add_scenario(c, 0);
        for (const char *letter = text; *letter && *letter != ' '; letter++) {
            uint32_t symbol = (uint32_t)(*letter - 'a');
            copies[symbol]++;
            if (symbol >= c->symbol_count)
                c->symbol_count = symbol + 1;
        }
    }
}

mft_tileset_t *spell_tiles(const char *text)
{
    case_tiles_t tiles = {0};
    for (; *text; text = next_word(text))
        case_add_kind(&tiles, letters(text), 1);
    return case_build_tiles(&tiles);
}

mft_solution_t *solve_with(const case_t *c, const mft_options_t *options)
{
    mft_instance_t *instance = case_build(c);
    mft_solution_t *solution;
    REQUIRE_EQ(mft_solve(instance, options, &solution), MFT_OK);
    mft_instance_free(instance); /* A solution outlives its instance. */
    REQUIRE_NO_FAULT(judge_solution_fault(c, solution));
    return solution;
}

mft_solution_t *solve_by(const case_t *c, mft_algorithm_t algorithm)
{
    mft_options_t *options = judge_options(algorithm);
    mft_solution_t *solution = solve_with(c, options);
    mft_options_free(options);
    return solution;
}

void require_optimum(const case_t *c, mft_algorithm_t algorithm, uint64_t optimum)
{
    mft_solution_t *solution = solve_by(c, algorithm);
    if (algorithm != MFT_ALGORITHM_APPROX)
        REQUIRE_EQ(mft_solution_tile_count(solution), optimum);
    REQUIRE_NO_FAULT(judge_quality_fault(solution, algorithm, optimum));
    mft_solution_free(solution);
}

void require_optimum_by_all(const case_t *c, uint64_t optimum)
{
    mft_instance_t *instance = case_build(c);
    for (mft_algorithm_t algorithm = 0; algorithm < ALGORITHM_COUNT; algorithm++) {
        const char *fault = judge_algorithm_fault(c, instance, algorithm, optimum);
        if (fault) {
            case_print(c, stderr);
            fail_at(mft_algorithm_name(algorithm), __LINE__, fault);
        }
    }
    mft_instance_free(instance);
}

void require_consistent_bounds(const case_t *c)
{
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    must(mft_options_set_work_limit(options, 20000000));
    mft_solution_t *by_auto = solve_with(c, options);
    must(mft_options_set_algorithm(options, MFT_ALGORITHM_MULTISET_ILP));
    mft_solution_t *by_ilp = solve_with(c, options);
    REQUIRE(mft_solution_lower_bound(by_auto) <= mft_solution_tile_count(by_ilp));
    REQUIRE(mft_solution_lower_bound(by_ilp) <= mft_solution_tile_count(by_auto));
    mft_solution_free(by_auto);
    mft_solution_free(by_ilp);
    mft_options_free(options);
}

uint32_t method_named(const mft_solution_t *solution, const char *name)
{
    for (uint32_t method = 0; method < mft_solution_method_count(solution); method++)
        if (same_text(mft_solution_method_name(solution, method), name))
            return method;
    fail_at(__FILE__, __LINE__, name);
}

uint64_t hash_number(uint64_t hash, uint64_t number)
{
    hash = (hash + number + 1) * 0x9e3779b97f4a7c15U;
    return hash ^ (hash >> 29);
}

uint64_t hash_text(uint64_t hash, const char *text)
{
    for (; text && *text; text++)
        hash = hash_number(hash, (unsigned char)*text);
    return hash_number(hash, 0);
}

uint64_t hash_solution(const mft_solution_t *solution)
{
    const mft_tileset_t *tileset = mft_solution_tileset(solution);
    uint64_t hash = mft_solution_lower_bound(solution);
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(tileset); kind++) {
        hash = hash_number(hash, mft_tileset_copies(tileset, kind));
        for (uint32_t side = 0; side < mft_tileset_side_count(tileset, kind); side++)
            hash = hash_text(hash, mft_tileset_side(tileset, kind, side));
    }
    return hash;
}
