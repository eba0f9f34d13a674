#include "common/guess.h"

#include "common/complain.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_NAME = 63, SHORTEST_ABBREVIATION = 3 };

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

static bool same_letter(char a, char b) { return tolower((unsigned char)a) == tolower((unsigned char)b); }

/* How many letters must be added, dropped, changed or swapped with the next. */
static size_t slips_between(const char *a, size_t n, const char *b, size_t m) {
    size_t slips[LONGEST_NAME + 1][LONGEST_NAME + 1] = {{0}};
    for (size_t i = 0; i <= n; i++) slips[i][0] = i;
    for (size_t j = 0; j <= m; j++) slips[0][j] = j;
    for (size_t i = 1; i <= n; i++)
        for (size_t j = 1; j <= m; j++) {
            slips[i][j] = least(least(slips[i - 1][j], slips[i][j - 1]) + 1,
                                slips[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1]))
                slips[i][j] = least(slips[i][j], slips[i - 2][j - 2] + 1);
        }
    return slips[n][m];
}

void guess_offer(guess *g, const char *known) {
    /* The dashes of flags would make all short ones look alike. */
    const char *a = g->wanted + strspn(g->wanted, "-"), *b = known + strspn(known, "-");
    size_t n = strlen(a), m = strlen(b);
    if (n > LONGEST_NAME || m > LONGEST_NAME) return;
    size_t distance = slips_between(a, n, b, m);
    bool abbreviates = n >= SHORTEST_ABBREVIATION && strncmp(a, b, n) == 0;
    if (!abbreviates && distance > ((n > m ? n : m) + 1) / 3) return;
    if (!g->best || distance < g->distance) *g = (guess){g->wanted, known, distance};
}

cpn_status complain_unknown(const char *what, const guess *g) {
    if (g->best) return complain("unknown %s `%s`; did you mean `%s`?", what, g->wanted, g->best);
    return complain("unknown %s `%s`", what, g->wanted);
}
