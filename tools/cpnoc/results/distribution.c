#include "results/distribution.h"

#include "common/allocate.h"
#include "common/document.h"
#include "common/numeral.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BINS = 64 };

distribution distribution_of(cpn_run *run, size_t monitor) {
    distribution d = {.count = cpn_run_buckets(run, monitor, NULL, 0)};
    d.buckets = new_array(d.count, sizeof *d.buckets);
    cpn_run_buckets(run, monitor, d.buckets, d.count);
    return d;
}

/* ---- Pooling. Values travel as their bits, which is quick and holds infinities too. ---- */

static json_int_t bits_of(double x) {
    json_int_t bits = 0;
    memcpy(&bits, &x, sizeof x);
    return bits;
}

json_t *distribution_pack(const distribution *d) {
    json_t *packed = json_array();
    for (const cpn_bucket *b = d->buckets; b < d->buckets + d->count; b++) {
        document_append(packed, json_integer(b->count));
        document_append(packed, json_integer(bits_of(b->smallest)));
    }
    return packed;
}

static cpn_bucket unpack(const json_t *packed, size_t index) {
    cpn_bucket b = {.count = json_integer_value(json_array_get(packed, 2 * index))};
    json_int_t bits = json_integer_value(json_array_get(packed, 2 * index + 1));
    memcpy(&b.smallest, &bits, sizeof b.smallest);
    return b;
}

static void append(distribution *d, cpn_bucket next) {
    uint64_t change =
        d->count ? (uint64_t)(bits_of(d->buckets[d->count - 1].smallest) ^ bits_of(next.smallest)) : 0;
    if (d->count && change >> CPN_BUCKET_SHIFT == 0) d->buckets[d->count - 1].count += next.count;
    else d->buckets[d->count++] = next;
}

void distribution_add(distribution *d, const json_t *packed) {
    size_t more = json_array_size(packed) / 2, own = 0;
    distribution all = {new_array(d->count + more, sizeof *all.buckets), 0};
    for (size_t i = 0; i < more; i++) {
        cpn_bucket other = unpack(packed, i);
        while (own < d->count && d->buckets[own].smallest <= other.smallest) append(&all, d->buckets[own++]);
        append(&all, other);
    }
    while (own < d->count) append(&all, d->buckets[own++]);
    free(d->buckets);
    *d = all;
}

static double quantile(const distribution *d, int64_t thousandths) {
    int64_t total = 0, seen = 0;
    for (size_t i = 0; i < d->count; i++) total += d->buckets[i].count;
    int64_t rank = total / 1000 * thousandths + (total % 1000 * thousandths + 999) / 1000;
    for (size_t i = 0; i < d->count; i++)
        if ((seen += d->buckets[i].count) >= rank) return d->buckets[i].smallest;
    return NAN;
}

double distribution_percentile(const distribution *d, int percent) {
    return quantile(d, (int64_t)percent * 10);
}

/* ---- The histogram ---- */

/* A width of 1, 2 or 5 times a power of ten. */
typedef struct bin_width {
    double digit;
    int exponent;
} bin_width;

/* Dividing by a power of ten gives 0.3 where multiplying would not. */
static double times(bin_width w, double n) {
    return w.exponent < 0 ? n * w.digit / pow(10, -w.exponent) : n * w.digit * pow(10, w.exponent);
}

/* No narrower than the buckets, or than the gaps between whole numbers. */
static bin_width choose_width(const distribution *d, double low, double high) {
    bool whole = true;
    for (size_t i = 0; i < d->count; i++) whole = whole && numeral_is_whole(d->buckets[i].smallest);
    double least = fmax((high - low) / (MOST_BINS - 2), fmax(fabs(low), fabs(high)) / 1024);
    least = fmax(least, whole ? 1 : 1e-300);
    bin_width w = {1, (int)floor(log10(least))};
    while (times(w, 1) < least)
        w = w.digit == 5 ? (bin_width){1, w.exponent + 1} : (bin_width){w.digit == 1 ? 2 : 5, w.exponent};
    return w;
}

static void fill_bins(const distribution *d, json_t *edges, json_t *counts) {
    double low = d->buckets[0].smallest, high = quantile(d, 999), most = d->buckets[d->count - 1].smallest;
    if (!(fmax(fabs(low), fabs(most)) < 1e300)) return;
    bin_width w = choose_width(d, low, high);
    double n = floor(low / times(w, 1));
    if (times(w, n) > low) n--;
    else if (times(w, n + 1) <= low) n++;
    document_append(edges, document_figure(times(w, n)));
    for (size_t i = 0; i < d->count;) {
        bool is_tail = times(w, n) > high;
        n = is_tail ? fmax(n + 1, ceil(most / times(w, 1) + 0.5)) : n + 1;
        int64_t count = 0;
        for (; i < d->count && (is_tail || d->buckets[i].smallest < times(w, n)); i++)
            count += d->buckets[i].count;
        document_append(edges, document_figure(times(w, n)));
        document_append(counts, json_integer(count));
    }
}

json_t *distribution_histogram(const distribution *d) {
    json_t *edges = json_array(), *counts = json_array();
    if (d->count) fill_bins(d, edges, counts);
    return json_pack("{so so}", "edges", edges, "counts", counts);
}
