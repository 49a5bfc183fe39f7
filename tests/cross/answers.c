/* Prints what each workload gives with one thread. Every platform must print the same. */
#include "api/common.h"
#include "api/workloads.h"

static void print_solution(const mft_solution_t *solution)
{
    printf("  %" PRIu64 " tiles, hash %016" PRIx64 ", at least %" PRIu64 ", forms %" PRIu64
           " of at most %" PRIu64 ", %" PRIu64 " steps\n",
           mft_solution_tile_count(solution), hash_solution(solution),
           mft_solution_lower_bound(solution), mft_solution_formed_weight(solution),
           mft_solution_upper_bound(solution), mft_solution_work(solution));
    for (uint32_t method = 0; method < mft_solution_method_count(solution); method++)
        printf("  %s: %" PRIu64 " steps\n", mft_solution_method_name(solution, method),
               mft_solution_method_work(solution, method));
}

static void print_other_seeds(const workload_t *workload)
{
    for (uint32_t seed = 1; seed <= 3; seed++) {
        mft_stop_t stop;
        uint64_t work;
        must(mft_options_set_seed(workload->options, 1000 + seed));
        must(workload_solve(workload, &stop, &work));
        printf("  another seed: stop %d after %" PRIu64 " steps\n", (int)stop, work);
    }
}

int main(void)
{
    for (int i = 0; i < WORKLOAD_COUNT_WITH_BUDGETS; i++) {
        workload_t *workload = workload_new_with_proof(i);
        printf("%s\n  proof %016" PRIx64 "\n", workload->name, hash_text(0, workload->proof->text));
        print_solution(workload->reference);
        print_other_seeds(workload);
        workload_free(workload);
    }
    exit(EXIT_SUCCESS);
}
