/* Edmonds' blossom algorithm on the implicit graph of symbols that can pair.
 *
 * Twins have the same neighbours, so a search scans each type once. A type that is reached leaves
 * the list of unreached ones, and outer types in one blossom share a cluster. Every test of a pair
 * therefore shortens a list or meets two types that occur together. */
#include "approx/together.h"
#include "base/union.h"

typedef enum { UNREACHED, OUTER, INNER, DEAD } label_t;

typedef struct {
    uint32_t unmatched; /* how many of its first symbols may still be without a mate */
    uint32_t partner;   /* an outer neighbour, which all the type's outer symbols must join */
    uint32_t waiting;   /* its outer symbols that have no such neighbour yet, as a list */
    uint32_t first;     /* the first outer symbol; NONE before the type is scanned */
    uint32_t next;      /* in its cluster, as a ring */
} type_state_t;

typedef struct {
    task_t *task;
    const together_t *together;
    const types_t *types;
    type_state_t *states;
    uint32_t *mate;
    uint8_t *label;
    uint32_t *from; /* the symbol before this one on an even path to the root */
    uint32_t *base; /* disjoint sets: the blossoms */
    uint32_t *next_waiting;
    uint64_t *visited;
    uint64_t clock;
    uint32_t *outer; /* the queue, which keeps all outer symbols of this search */
    uint32_t outer_count;
    uint32_t *unreached; /* types; those reached in this search follow the first unreached_count */
    uint32_t unreached_count;
    uint32_t *clusters; /* one type of each */
    uint32_t cluster_count;
    uint32_t *open; /* types that may have a symbol without a mate */
    uint32_t open_count;
    uint32_t pair_count;
    bool *barrier; /* by symbol: it is inner in a failed search. May be NULL */
} matcher_t;

/* A symbol of this type that has no mate and is not the root of a search, or NONE. */
static uint32_t free_symbol(matcher_t *m, uint32_t type)
{
    const uint32_t *members = list_items(&m->types->members, type);
    for (uint32_t *left = &m->states[type].unmatched; *left; --*left)
        if (m->mate[members[*left - 1]] == NONE && m->label[members[*left - 1]] == UNREACHED)
            return members[*left - 1];
    return NONE;
}

/* A free symbol that can pair with this type, trying the least loaded first, or NONE. */
static uint32_t free_neighbour(matcher_t *m, uint32_t type)
{
    for (uint32_t i = m->open_count; i-- > 0;) {
        const uint32_t symbol = free_symbol(m, m->open[i]);
        if (symbol == NONE)
            m->open[i] = m->open[--m->open_count];
        else if (can_pair(m->together, type, m->open[i]))
            return symbol;
    }
    return NONE;
}

static void match_greedily(matcher_t *m, uint64_t most)
{
    for (uint32_t i = 0; i < m->types->members.count; i++) {
        const uint32_t type = m->together->by_load[i];
        uint32_t other = NONE;
        for (uint32_t symbol = free_symbol(m, type); symbol != NONE && m->pair_count < most;
             symbol = free_symbol(m, type)) {
            other = other == NONE ? NONE : free_symbol(m, m->types->type_of[other]);
            if (other == NONE && (other = free_neighbour(m, type)) == NONE)
                break;
            m->mate[symbol] = other;
            m->mate[other] = symbol;
            m->pair_count++;
            mft_work(m->task, 10);
        }
    }
}

static void make_outer(matcher_t *m, uint32_t symbol)
{
    m->label[symbol] = OUTER;
    m->outer[m->outer_count++] = symbol;
}

static uint32_t common_base(matcher_t *m, uint32_t left, uint32_t right)
{
    uint32_t ends[] = {left, right};
    m->clock++;
    for (uint32_t side = 0;; side ^= 1) {
        if (ends[side] == NONE)
            continue;
        const uint32_t base = find_root(m->base, ends[side]);
        if (m->visited[base] == m->clock)
            return base;
        m->visited[base] = m->clock;
        ends[side] = m->mate[base] == NONE ? NONE : m->from[m->mate[base]];
        mft_work(m->task, 6);
    }
}

/* Turns the path from `symbol` up to the blossom's base around, to lead out over `across`. */
static void walk_to_base(matcher_t *m, uint32_t symbol, uint32_t across, uint32_t base)
{
    while (find_root(m->base, symbol) != base) {
        const uint32_t mate = m->mate[symbol];
        m->from[symbol] = across;
        if (m->label[mate] == INNER)
            make_outer(m, mate);
        across = mate;
        symbol = m->from[mate];
        mft_work(m->task, 6);
    }
}

static void contract(matcher_t *m, uint32_t left, uint32_t right)
{
    if (find_root(m->base, left) == find_root(m->base, right))
        return;
    const uint32_t base = common_base(m, left, right);
    const uint32_t first = m->outer_count;
    walk_to_base(m, left, right, base);
    walk_to_base(m, right, left, base);
    /* Only now do the blossoms merge: the walks tell by them where they are. */
    for (uint32_t i = first; i < m->outer_count; i++) {
        m->base[m->outer[i]] = base;
        m->base[find_root(m->base, m->mate[m->outer[i]])] = base;
    }
}

static void give_partner(matcher_t *m, uint32_t type, uint32_t partner)
{
    type_state_t *state = &m->states[type];
    state->partner = partner;
    for (; state->waiting != NONE; state->waiting = m->next_waiting[state->waiting])
        contract(m, state->waiting, partner);
}

/* A type of the cluster that can pair with `type`, or NONE. */
static uint32_t neighbour_in(const matcher_t *m, uint32_t cluster, uint32_t type)
{
    uint32_t other = cluster;
    do {
        if (can_pair(m->together, type, other))
            return other;
        other = m->states[other].next;
    } while (other != cluster);
    return NONE;
}

/* Contracts the blossoms that the edges from a newly scanned type to outer ones close. */
static void join_clusters(matcher_t *m, uint32_t type)
{
    type_state_t *state = &m->states[type];
    state->next = type;
    for (uint32_t i = m->cluster_count; i-- > 0;) {
        const uint32_t other = neighbour_in(m, m->clusters[i], type);
        if (other == NONE)
            continue;
        contract(m, state->first, m->states[other].first);
        give_partner(m, type, m->states[other].first);
        give_partner(m, other, state->first);
        const uint32_t after = state->next;
        state->next = m->states[other].next;
        m->states[other].next = after;
        m->clusters[i] = m->clusters[--m->cluster_count];
    }
    m->clusters[m->cluster_count++] = type;
}

/* Adds the unreached neighbours, none of which is free, and their mates to the tree. */
static void grow_tree(matcher_t *m, uint32_t symbol)
{
    const lists_t *members = &m->types->members;
    for (uint32_t i = m->unreached_count; i-- > 0;) {
        const uint32_t type = m->unreached[i];
        if (!can_pair(m->together, m->types->type_of[symbol], type))
            continue;
        m->unreached[i] = m->unreached[--m->unreached_count];
        m->unreached[m->unreached_count] = type;
        for (size_t j = members->starts[type]; j < members->starts[type + 1]; j++) {
            const uint32_t inner = members->items[j];
            if (m->label[inner] != UNREACHED)
                continue;
            m->label[inner] = INNER;
            m->from[inner] = symbol;
            make_outer(m, m->mate[inner]);
        }
        mft_work(m->task, 4ULL * list_size(members, type));
    }
}

static void flip_path(matcher_t *m, uint32_t symbol, uint32_t free)
{
    while (symbol != NONE) {
        const uint32_t freed = m->mate[symbol];
        m->mate[symbol] = free;
        m->mate[free] = symbol;
        free = freed;
        symbol = freed == NONE ? NONE : m->from[freed];
    }
    m->pair_count++;
}

/* Looks for an augmenting path. Each outer symbol is first tried against the free ones, which are
 * few, before any is scanned. Returns the free end and sets the outer one, or returns NONE. */
static uint32_t search(matcher_t *m, uint32_t root, uint32_t *end)
{
    make_outer(m, root);
    for (uint32_t scanned = 0, tried = 0; scanned < m->outer_count; scanned++) {
        for (; tried < m->outer_count; tried++) {
            type_state_t *state = &m->states[m->types->type_of[m->outer[tried]]];
            if (state->first != NONE)
                continue;
            *end = state->first = m->outer[tried];
            const uint32_t free = free_neighbour(m, m->types->type_of[*end]);
            if (free != NONE)
                return free;
        }
        const uint32_t symbol = m->outer[scanned];
        type_state_t *state = &m->states[m->types->type_of[symbol]];
        if (state->partner != NONE) {
            contract(m, symbol, state->partner);
            continue;
        }
        m->next_waiting[symbol] = state->waiting;
        state->waiting = symbol;
        if (symbol == state->first) {
            grow_tree(m, symbol);
            join_clusters(m, m->types->type_of[symbol]);
        }
    }
    return NONE;
}

/* No augmenting path will ever pass through the tree of a failed search, so that one stays dead. */
static void clear_search(matcher_t *m, label_t label)
{
    for (uint32_t i = 0; i < m->outer_count; i++) {
        const uint32_t symbol = m->outer[i];
        type_state_t *state = &m->states[m->types->type_of[symbol]];
        state->first = state->partner = state->waiting = NONE;
        m->base[symbol] = symbol;
        m->label[symbol] = (uint8_t)label;
        if (m->mate[symbol] == NONE)
            continue;
        if (m->barrier && label == DEAD && m->label[m->mate[symbol]] == INNER)
            m->barrier[m->mate[symbol]] = true;
        m->label[m->mate[symbol]] = (uint8_t)label;
    }
    mft_work(m->task, 4ULL * m->outer_count);
    m->outer_count = m->cluster_count = 0;
}

static void augment_all(matcher_t *m, uint64_t most)
{
    uint64_t free_count = total_items(&m->types->members) - 2ULL * m->pair_count;
    for (uint32_t type = 0; type < m->types->members.count; type++)
        for (uint32_t root = free_symbol(m, type);
             root != NONE && m->pair_count < most && free_count >= 2; root = free_symbol(m, type)) {
            const uint32_t unreached_count = m->unreached_count;
            uint32_t end = NONE;
            const uint32_t free = search(m, root, &end);
            clear_search(m, free == NONE ? DEAD : UNREACHED);
            free_count -= free == NONE ? 1 : 2;
            if (free == NONE)
                break; /* its twins would fail too */
            flip_path(m, end, free);
            m->unreached_count = unreached_count;
        }
}

uint32_t *mft_match(const together_t *together, uint32_t symbol_count, uint64_t most,
                    uint32_t *pair_count, bool *barrier)
{
    task_t *task = together->task;
    const uint32_t type_count = together->types->members.count;
    matcher_t m = {
        .task = task, .together = together, .types = together->types, .barrier = barrier};
    m.mate = mft_allocate_none(task, symbol_count);
    const mark_t mark = mft_mark(task);
    m.states = ALLOCATE(task, type_state_t, type_count);
    m.label = ALLOCATE(task, uint8_t, symbol_count);
    m.from = ALLOCATE(task, uint32_t, symbol_count);
    m.base = new_singletons(task, symbol_count);
    m.next_waiting = ALLOCATE(task, uint32_t, symbol_count);
    m.visited = ALLOCATE(task, uint64_t, symbol_count);
    m.outer = ALLOCATE(task, uint32_t, symbol_count);
    m.unreached = ALLOCATE(task, uint32_t, type_count);
    m.clusters = ALLOCATE(task, uint32_t, type_count);
    m.open = ALLOCATE(task, uint32_t, type_count);
    m.open_count = m.unreached_count = type_count;
    for (uint32_t type = 0; type < type_count; type++) {
        m.states[type] = (type_state_t){list_size(&m.types->members, type), NONE, NONE, NONE, NONE};
        m.unreached[type] = type;
        m.open[type] = together->by_load[type];
        mft_work(task, 10);
    }
    match_greedily(&m, most);
    augment_all(&m, most);
    mft_release(task, mark);
    *pair_count = m.pair_count;
    return m.mate;
}
