/* A first solve: the fewest two-sided tiles that can show either "a b" or "b b c".
 *
 *     cc solve.c $(pkg-config --cflags --libs libmft) */
#include <inttypes.h>
#include <mft.h>
#include <stdio.h>

static void print_tiles(const mft_tileset_t *tiles)
{
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(tiles); kind++) {
        printf("%" PRIu64 " x", mft_tileset_copies(tiles, kind));
        for (uint32_t side = 0; side < mft_tileset_side_count(tiles, kind); side++) {
            const char *symbol = mft_tileset_side(tiles, kind, side);
            printf(" %s", symbol ? symbol : "(blank)");
        }
        putchar('\n');
    }
}

int main(void)
{
    const char *first[] = {"a", "b"}, *second[] = {"b", "c"};
    const uint32_t copies[] = {2, 1};
    mft_instance_t *instance = NULL;
    mft_solution_t *solution = NULL;

    mft_error_t error = mft_instance_new(&instance);
    if (!error)
        error = mft_instance_add_scenario(instance, first, NULL, 2);
    if (!error)
        error = mft_instance_add_scenario(instance, second, copies, 2);
    if (!error)
        error = mft_solve(instance, NULL, &solution);

    if (error) {
        fprintf(stderr, "%s\n", mft_error_message(error));
    } else {
        print_tiles(mft_solution_tileset(solution));
        printf("%" PRIu64 " tiles: %s\n", mft_solution_tile_count(solution),
               mft_solution_explanation(solution));
    }
    mft_solution_free(solution);
    mft_instance_free(instance);
    return error ? 1 : 0;
}
