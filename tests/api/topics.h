/* The file test_NAME.c defines add_NAME_tests. CK_RUN_CASE=NAME runs that topic alone. */
#ifndef TESTS_TOPICS_H
#define TESTS_TOPICS_H

#include <check.h>

/* clang-format off */
#define TOPICS(X) \
    X(paper) X(properties) X(matching) X(edges) X(handles) X(arguments) X(rules) X(verify) \
    X(options) X(reasons) X(export) X(glpk) X(stopping) X(memory) X(threads) X(numbers) X(limits) \
    X(trace) X(planted) X(relations) X(budget) X(proof) X(progress) X(fill)
/* clang-format on */

#define DECLARE_TOPIC(name) void add_##name##_tests(TCase *topic);
TOPICS(DECLARE_TOPIC)

#endif
