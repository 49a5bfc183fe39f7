/* Checks a tileset, and says what it lacks: "a" and "b" are on one tile, so they cannot both show.
 *
 *     cc verify.c $(pkg-config --cflags --libs libmft) */
#include <inttypes.h>
#include <mft.h>
#include <stdio.h>

static void print_shortage(const mft_instance_t *instance, const mft_report_t *report,
                           uint32_t shortage)
{
    printf("scenario %" PRIu32 " needs %" PRIu64 " tiles for",
           mft_report_shortage_scenario(report, shortage),
           mft_report_shortage_needed(report, shortage));
    for (uint32_t i = 0; i < mft_report_shortage_symbol_count(report, shortage); i++) {
        const uint32_t id = mft_report_shortage_symbol_id(report, shortage, i);
        printf(" %s", mft_instance_symbol(instance, id));
    }
    printf(", and has %" PRIu64 "\n", mft_report_shortage_available(report, shortage));
}

int main(void)
{
    const char *scenario[] = {"a", "b", "c"}, *first[] = {"a", "b"}, *second[] = {"c", NULL};
    mft_instance_t *instance = NULL;
    mft_tileset_t *tiles = NULL;
    mft_report_t *report = NULL;

    mft_error_t error = mft_instance_new(&instance);
    if (!error)
        error = mft_instance_add_scenario(instance, scenario, NULL, 3);
    if (!error)
        error = mft_tileset_new(&tiles);
    if (!error)
        error = mft_tileset_add_kind(tiles, first, 2, 1);
    if (!error)
        error = mft_tileset_add_kind(tiles, second, 2, 2);
    if (!error)
        error = mft_verify(instance, tiles, &report);

    if (error)
        fprintf(stderr, "%s\n", mft_error_message(error));
    else
        puts(mft_report_is_feasible(report) ? "feasible" : "not feasible");
    for (uint32_t shortage = 0; shortage < mft_report_shortage_count(report); shortage++)
        print_shortage(instance, report, shortage);
    mft_report_free(report);
    mft_tileset_free(tiles);
    mft_instance_free(instance);
    return error ? 1 : 0;
}
