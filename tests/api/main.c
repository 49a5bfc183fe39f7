/* Tests of the public API. MFT_TEST_THOROUGH=1 makes the sweeps skip no point, and take long. */
#include "api/topics.h"

#include <stdlib.h>

/* It only ends a test that hangs. No test asserts a speed. */
enum { TIMEOUT_SECONDS = 300 };

static void add_topic(Suite *suite, const char *name, void (*add_tests)(TCase *))
{
    TCase *topic = tcase_create(name);
    tcase_set_timeout(topic, getenv("MFT_TEST_THOROUGH") ? 0 : TIMEOUT_SECONDS);
    add_tests(topic);
    suite_add_tcase(suite, topic);
}

int main(void)
{
    Suite *suite = suite_create("api");
#define ADD_TOPIC(name) add_topic(suite, #name, add_##name##_tests);
    TOPICS(ADD_TOPIC)
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    exit(passed ? EXIT_SUCCESS : EXIT_FAILURE); /* on fibers, what main returns is lost */
}
