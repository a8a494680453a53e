/* The few parts of cmocka that the tests use, for a Cortex-M, where there is no cmocka. */
#ifndef TESTS_QEMU_CMOCKA_H
#define TESTS_QEMU_CMOCKA_H

#include <stdio.h>
#include <stdlib.h>

struct CMUnitTest {
    void (*run)(void **state);
};

static inline void check_that(int holds, const char *file, int line) {
    if (!holds) {
        printf("%s:%d: failed on Cortex-M\n", file, line);
        exit(1);
    }
}

static inline int is_in_range(uint64_t value, uint64_t least, uint64_t most) {
    return value >= least && value <= most;
}

static inline int run_tests(const struct CMUnitTest *tests, size_t count) {
    for (size_t index = 0; index < count; index++)
        tests[index].run(NULL);
    printf("%u tests passed on Cortex-M\n", (unsigned)count);
    return 0;
}

#define assert_true(condition) check_that(!!(condition), __FILE__, __LINE__)
#define assert_false(condition) assert_true(!(condition))
#define assert_null(pointer) assert_false(pointer)
#define assert_int_equal(one, other) assert_true((int64_t)(one) == (int64_t)(other))
#define assert_in_range(value, least, most) assert_true(is_in_range(value, least, most))
#define assert_string_equal(one, other) assert_false(strcmp(one, other))
#define assert_memory_equal(one, other, size) assert_false(memcmp(one, other, size))
#define cmocka_unit_test(name) \
    { name }
#define cmocka_run_group_tests(tests, set_up, tear_down) run_tests(tests, sizeof(tests) / sizeof((tests)[0]))

#endif
