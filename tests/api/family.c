#include "api/family.h"

#include "api/common.h"
#include "support/planted.h"

family_t family_new(uint32_t symbol_count, uint64_t most_entries)
{
    return (family_t){.symbol_count = symbol_count,
                      .starts = must_allocate((size_t)most_entries + 1, sizeof(uint64_t)),
                      .ids = must_allocate((size_t)most_entries, sizeof(uint32_t))};
}

void family_free(family_t *family)
{
    free(family->starts);
    free(family->ids);
}

void family_put(family_t *family, uint32_t symbol)
{
    family->ids[family->entry_count++] = symbol;
}

void family_close(family_t *family)
{
    family->starts[++family->scenario_count] = family->entry_count;
}

mft_instance_t *family_build(const family_t *family)
{
    mft_instance_t *instance = numbered_instance(family->symbol_count);
    must(mft_instance_add_scenarios(instance, family->starts, family->ids, NULL,
                                    family->scenario_count));
    return instance;
}

/* A symbol as a vertex of the graph whose edges are the tiles. */
typedef struct {
    uint32_t parent;
    int64_t spare; /* at a root: the tiles of the component that are not in use */
} vertex_t;

static uint32_t find_root(vertex_t *vertices, uint32_t symbol)
{
    while (vertices[symbol].parent != symbol)
        symbol = vertices[symbol].parent = vertices[vertices[symbol].parent].parent;
    return symbol;
}

static void add_edges(const family_t *family, vertex_t *vertices, const mft_tileset_t *tileset)
{
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(tileset); kind++) {
        REQUIRE_EQ(mft_tileset_side_count(tileset, kind), 2);
        uint32_t roots[2];
        for (uint32_t side = 0; side < 2; side++) {
            const char *name = mft_tileset_side(tileset, kind, side);
            name = name ? name : mft_tileset_side(tileset, kind, 1 - side);
            REQUIRE(name && strtoul(name, NULL, 10) < family->symbol_count);
            roots[side] = find_root(vertices, (uint32_t)strtoul(name, NULL, 10));
        }
        vertices[roots[0]].spare += (int64_t)mft_tileset_copies(tileset, kind);
        if (roots[0] != roots[1])
            vertices[roots[0]].spare += vertices[roots[1]].spare;
        vertices[roots[1]].parent = roots[0];
    }
}

/* A component can show any of its symbols together, as long as it has a tile for each. */
static void require_feasible(const family_t *family, const mft_tileset_t *tileset)
{
    vertex_t *vertices = must_allocate(family->symbol_count, sizeof *vertices);
    for (uint32_t symbol = 0; symbol < family->symbol_count; symbol++)
        vertices[symbol].parent = symbol;
    add_edges(family, vertices, tileset);
    for (uint32_t scenario = 0; scenario < family->scenario_count; scenario++) {
        for (uint64_t i = family->starts[scenario]; i < family->starts[scenario + 1]; i++)
            REQUIRE(vertices[find_root(vertices, family->ids[i])].spare-- > 0);
        for (uint64_t i = family->starts[scenario]; i < family->starts[scenario + 1]; i++)
            vertices[find_root(vertices, family->ids[i])].spare++;
    }
    free(vertices);
}

mft_solution_t *family_solve(const family_t *family, mft_algorithm_t algorithm)
{
    mft_instance_t *instance = family_build(family);
    mft_options_t *options = judge_options(algorithm);
    mft_solution_t *solution;
    REQUIRE_EQ(mft_solve(instance, options, &solution), MFT_OK);
    require_feasible(family, mft_solution_tileset(solution));
    mft_options_free(options);
    mft_instance_free(instance);
    return solution;
}

void family_require_optimum(const family_t *family, mft_algorithm_t algorithm, uint64_t optimum)
{
    mft_solution_t *solution = family_solve(family, algorithm);
    REQUIRE_NO_FAULT(judge_quality_fault(solution, algorithm, optimum));
    mft_solution_free(solution);
}
