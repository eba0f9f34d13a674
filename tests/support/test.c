#include "support/test.h"

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int run_tests(const char *suite, const test_case *cases, size_t count) {
    if (CU_initialize_registry() != CUE_SUCCESS) return 1;
    CU_pSuite added = CU_add_suite(suite, NULL, NULL);
    bool passed = added != NULL;
    for (size_t i = 0; passed && i < count; i++)
        passed = CU_add_test(added, cases[i].name, cases[i].run) != NULL;
    CU_basic_set_mode(CU_BRM_VERBOSE);
    passed = passed && CU_basic_run_tests() == CUE_SUCCESS && CU_get_number_of_failures() == 0;
    CU_cleanup_registry();
    return passed ? 0 : 1;
}

void keep_seed(const char *path, const void *bytes, size_t length) {
    enum { MOST_BYTES = 16 << 10 };
    static unsigned count;
    const char *folder = getenv("CPNOC_SEEDS"), *slash = strrchr(path, '/');
    if (!folder || length > MOST_BYTES) return;
    char name[PATH_MAX];
    (void)snprintf(name, sizeof name, "%s/%ld-%u-%s", folder, (long)getpid(), count++,
                   slash ? slash + 1 : path);
    FILE *file = fopen(name, "wb");
    if (!file || fwrite(bytes, 1, length, file) != length || fclose(file) != 0) abort();
}
