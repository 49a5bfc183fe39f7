/* Sheets for tiles that were solved earlier. */
#include "commands/commands.h"

uint32_t sides_to_print(const arguments_t *arguments, const mft_tileset_t *tiles)
{
    uint32_t sides = arguments->sides ? arguments->sides : 1;
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(tiles); kind++)
        if (mft_tileset_side_count(tiles, kind) > sides)
            sides = mft_tileset_side_count(tiles, kind);
    return sides;
}

status_t run_print(const arguments_t *arguments, problem_t *problem)
{
    uint32_t sides = sides_to_print(arguments, problem->tiles);
    if (!check_sheets(&arguments->sheets, sides))
        return STATUS_BAD_INPUT;
    trial_t trial = trial_of(problem, problem->tiles);
    if (trial.fault) {
        fail_at((place_t){arguments->tiles, 0}, "%s", trial.fault);
        return STATUS_NO;
    }
    return write_sheets(&arguments->sheets, &trial, &problem->scenarios.symbols, sides);
}
