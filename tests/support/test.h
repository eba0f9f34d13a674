/* What every test program needs: CUnit, and a main() in one line. */
#ifndef TESTS_SUPPORT_TEST_H
#define TESTS_SUPPORT_TEST_H

#include <CUnit/Basic.h>
#include <stddef.h>

/* The analyser cannot see that a fatal assertion does not return. */
#ifdef __clang_analyzer__
#undef CU_ASSERT_FATAL
#undef CU_ASSERT_PTR_NOT_NULL_FATAL
#define CU_ASSERT_FATAL(value) ((value) ? (void)0 : __builtin_trap())
#define CU_ASSERT_PTR_NOT_NULL_FATAL(value) CU_ASSERT_FATAL((value) != NULL)
#endif

typedef struct test_case {
    const char *name;
    void (*run)(void);
} test_case;

#define TEST(function) \
    { #function, function }
#define RUN_TESTS(suite, cases) run_tests(suite, cases, sizeof(cases) / sizeof *(cases))

/* Gives the exit status: 0 if every assertion held. */
int run_tests(const char *suite, const test_case *cases, size_t count);

/* If CPNOC_SEEDS names a folder, copies a small input there for tools/fuzz. */
void keep_seed(const char *path, const void *bytes, size_t length);

#endif
