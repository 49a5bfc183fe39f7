/* An instance as the user gave it. */
#ifndef MFT_MODEL_INSTANCE_H
#define MFT_MODEL_INSTANCE_H

#include "model/names.h"
#include "model/scenarios.h"

/* Symbols that are the same form a ring, and all name one of them as the leader. */
typedef struct {
    uint32_t leader;
    uint32_t next_same;
    uint32_t ring_size;   /* of the leader only */
    uint32_t lowest;      /* of the leader only */
    bool is_listed;       /* of the leader only: an apart list names one of the ring */
    uint32_t group;       /* equal for symbols in exactly the same given groups */
    uint32_t last_listed; /* its latest entry in `apart`, or NONE */
} symbol_t;

/* Links an entry of `apart` to the symbol's one before. */
typedef struct {
    uint32_t list;
    uint32_t earlier;
} listing_t;

struct mft_instance {
    task_t memory;
    names_t names;
    symbol_t *symbols;
    uint32_t *peak;  /* by symbol: its most copies in one scenario */
    uint32_t *place; /* by symbol: scratch */
    uint32_t *sums;  /* by symbol: zeros, as scratch */
    scenarios_t scenarios;
    uint64_t largest;  /* the most copies in one scenario */
    uint64_t *weights; /* by scenario; it has none until one is set */
    bool has_weights;
    uint64_t total_weight;
    uint32_t sides;
    bool has_same;
    lists_t apart;
    listing_t *listings; /* beside apart.items */
    uint32_t group_count;
    batches_t owned;    /* blank sides are NONE */
    uint32_t *fillable; /* the owned kinds whose blanks may be painted */
    uint32_t fillable_count;
    char message[256];
};

static inline uint32_t representative(const mft_instance_t *instance, uint32_t symbol)
{
    return instance->symbols[instance->symbols[symbol].leader].lowest;
}

/* The calls below unwind in the instance's own task. They then leave no change but new symbols. */
void mft_instance_init(mft_instance_t *instance);
uint32_t mft_instance_intern(mft_instance_t *instance, const char *name);
void mft_instance_append(mft_instance_t *instance, const uint64_t *starts, const uint32_t *ids,
                         const uint32_t *copies, uint32_t count);
void mft_instance_weigh(mft_instance_t *instance, uint32_t first, const uint64_t *weights,
                        uint32_t count);
void mft_instance_join(mft_instance_t *instance, const uint32_t *ids, uint32_t count);
void mft_instance_separate(mft_instance_t *instance, const uint32_t *ids, uint32_t count);
void mft_instance_enclose(mft_instance_t *instance, const uint32_t *ids, uint32_t count);

__attribute__((format(printf, 3, 4))) _Noreturn void
mft_instance_refuse(mft_instance_t *instance, mft_error_t error, const char *format, ...);

#endif
