/* Scores trades. They leave each symbol's number of sides as it is, which matters when no side is
 * to spare. */
#include "search/tiles/moves.h"

enum { GIVERS = 4, TAKERS = 32, LOOKS_FOR_GIVER = 32 };

/* A slot with a symbol of the row, on a kind that has another, or NONE. */
static uint32_t find_giver(const choice_t *c)
{
    tile_search_t *s = c->search;
    const uint32_t *symbols = list_items(&s->rows.sets.lists, c->row);
    const uint32_t size = list_size(&s->rows.sets.lists, c->row);
    for (uint32_t look = 0; look < LOOKS_FOR_GIVER; look++) {
        uint32_t *slot = &s->slot_of[symbols[mft_random_below(s->task, size)]];
        if (*slot == NONE)
            continue;
        *slot = s->links[*slot].next;
        mft_work(s->task, 10ULL + s->sides);
        if (!is_open(s, *slot))
            continue;
        const uint32_t first = *slot - *slot % s->sides;
        for (uint32_t other = first; other < first + s->sides; other++)
            if (other != *slot && has_bit(rows_with(&s->rows, s->symbols[other]), c->row))
                return *slot;
    }
    return NONE;
}

/* A row changes only if it holds just one of the two symbols, and just one of the kinds keeps it.
 * It gains if that kind is the one that gives the row's symbol up. */
static void weigh_trade(choice_t *c, uint32_t giver, uint32_t taker, const word_t *taker_keeps,
                        double most_gain)
{
    const tile_search_t *s = c->search;
    const rows_t *rows = &s->rows;
    const word_t *given = rows_with(rows, s->symbols[giver]);
    const word_t *returned = rows_with(rows, s->symbols[taker]);
    const word_t *giver_keeps = s->kept;
    double loss = 0;
    uint64_t work = 10;
    for (uint32_t w = 0; w < rows->words && most_gain - loss >= c->best_score; w++, work += 3) {
        const word_t changed = (given[w] ^ returned[w]) & (giver_keeps[w] ^ taker_keeps[w]);
        for (word_t rest = changed & (given[w] ^ giver_keeps[w]) & c->near[w]; rest;
             rest &= rest - 1, work += 4)
            loss += loss_of(c, &rows->rows[64 * w + lowest_bit(rest)]);
    }
    s->task->work += work;
    if (most_gain - loss < c->best_score)
        return;
    double score = -loss - risk_of(c, s->symbols[giver]) - risk_of(c, s->symbols[taker]);
    for (uint32_t w = 0; w < rows->words; w++) {
        const word_t changed = (given[w] ^ returned[w]) & (giver_keeps[w] ^ taker_keeps[w]);
        for (word_t rest = changed & ~(given[w] ^ giver_keeps[w]) & rows->short_rows[w]; rest;
             rest &= rest - 1, s->task->work += 4)
            score += gain_of(c, &rows->rows[64 * w + lowest_bit(rest)]);
    }
    s->task->work += 10 + 2ULL * rows->words;
    if (score >= c->best_score)
        mft_consider(c, (repaint_t){taker, s->symbols[giver], giver}, score);
}

/* Slots of kinds that do not touch the row: all from a random one on, or a sample of many. */
static uint32_t find_takers(const choice_t *c, uint32_t *takers)
{
    const tile_search_t *s = c->search;
    const uint32_t start = mft_random_below(s->task, s->kind_count);
    const bool is_sample = s->kind_count > 8 * TAKERS;
    uint32_t count = 0;
    for (uint32_t look = 0; look < MIN(s->kind_count, 8 * TAKERS) && count < TAKERS; look++) {
        const uint32_t kind =
            is_sample ? mft_random_below(s->task, s->kind_count) : (start + look) % s->kind_count;
        mft_work(s->task, 6ULL + s->sides);
        if (touches_row(c, sides_of(s, kind)))
            continue;
        const uint32_t room = s->kinds[kind].width - s->kinds[kind].fixed;
        const uint32_t first = mft_random_below(s->task, room);
        for (uint32_t i = 0; i < MIN(room, 4) && count < TAKERS; i++)
            takers[count++] = kind * s->sides + s->kinds[kind].fixed + (first + i) % room;
    }
    return count;
}

void mft_weigh_trades(choice_t *c)
{
    tile_search_t *s = c->search;
    const rows_t *rows = &s->rows;
    uint32_t takers[TAKERS];
    const uint32_t taker_count = find_takers(c, takers);
    RESERVE(s->task, s->kept, (taker_count + 1ULL) * rows->words);
    for (uint32_t i = 0; i < taker_count; i++)
        mft_find_kept_rows(s, takers[i], s->kept + (i + (size_t)1) * rows->words);
    double most_gain = 0;
    for (uint32_t w = 0; w < rows->words; w++)
        for (word_t rest = rows->short_rows[w]; rest; rest &= rest - 1, s->task->work += 4)
            most_gain += gain_of(c, &rows->rows[64 * w + lowest_bit(rest)]);
    uint32_t givers[GIVERS];
    for (uint32_t g = 0; g < GIVERS && (givers[g] = find_giver(c)) != NONE; g++) {
        uint32_t earlier = 0;
        while (givers[earlier] != givers[g])
            earlier++;
        if (earlier < g)
            continue;
        mft_find_kept_rows(s, givers[g], s->kept);
        for (uint32_t i = 0; i < taker_count; i++)
            weigh_trade(c, givers[g], takers[i], s->kept + (i + (size_t)1) * rows->words,
                        most_gain);
    }
}
