#include "base/suggestion.h"

#include "base/text.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_NAME = 63 };

static bool same_letter(char a, char b) { return tolower((unsigned char)a) == tolower((unsigned char)b); }

/* Insertions, deletions, substitutions and swaps of neighbours that turn a into b, letter case aside. */
static size_t edit_distance(const char *a, size_t n, const char *b, size_t m) {
    size_t d[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= n; i++)
        for (size_t j = 0; j <= m; j++) {
            size_t best = i + j;
            if (i && j) {
                best = d[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]);
                if (d[i - 1][j] + 1 < best) best = d[i - 1][j] + 1;
                if (d[i][j - 1] + 1 < best) best = d[i][j - 1] + 1;
                if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1]) &&
                    d[i - 2][j - 2] + 1 < best)
                    best = d[i - 2][j - 2] + 1;
            }
            d[i][j] = best;
        }
    return d[n][m];
}

void suggestion_offer(suggestion *s, const char *candidate) {
    size_t n = strlen(s->wanted), m = strlen(candidate);
    if (n > LONGEST_NAME || m > LONGEST_NAME || strcmp(s->wanted, candidate) == 0) return;
    size_t distance = edit_distance(s->wanted, n, candidate, m), longer = n > m ? n : m;
    if (distance > (longer + 1) / 3 || (s->best && distance >= s->distance)) return;
    s->best = candidate;
    s->distance = distance;
}

const char *suggestion_text(context *cx, const suggestion *s) {
    return s->best ? text_format(cx, "; did you mean `%s`?", s->best) : "";
}
