/* The two sorts of move. Each scores its moves and hands the good ones to the choice. */
#ifndef MFT_SEARCH_TILES_MOVES_H
#define MFT_SEARCH_TILES_MOVES_H

#include "search/tiles/choice.h"

void mft_weigh_repaints(choice_t *choice);
void mft_weigh_trades(choice_t *choice);

#endif
