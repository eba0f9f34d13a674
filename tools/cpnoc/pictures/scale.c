#include "pictures/scale.h"

#include <float.h>
#include <math.h>

enum { MOST_INTERVALS = 8, VALUE_DIGITS = 3 };

#define SLACK 1e-9     /* of a step or of a value: what rounding may have added */
#define TINIEST 1e-300 /* a range below this is taken for none */

const colour colour_missing = {0xd4, 0xd4, 0xd4}, colour_ink = {0x1a, 0x1a, 0x1a},
             colour_paper = {0xff, 0xff, 0xff};

static unsigned char blend(unsigned char a, unsigned char b, double share) {
    return (unsigned char)lround(a + (b - a) * share);
}

colour colour_at(double share) {
    /* Samples at each tenth of the map by van der Walt and Smith (CC0). */
    static const colour stops[] = {{0x44, 0x01, 0x54}, {0x48, 0x24, 0x75}, {0x41, 0x44, 0x87},
                                   {0x35, 0x5f, 0x8d}, {0x2a, 0x78, 0x8e}, {0x21, 0x91, 0x8c},
                                   {0x22, 0xa8, 0x84}, {0x44, 0xbf, 0x70}, {0x7a, 0xd1, 0x51},
                                   {0xbd, 0xdf, 0x26}, {0xfd, 0xe7, 0x25}};
    enum { SPANS = sizeof stops / sizeof *stops - 1 };
    double span = fmin(floor(share * SPANS), SPANS - 1), within = share * SPANS - span;
    colour a = stops[(int)span], b = stops[(int)span + 1];
    return (colour){blend(a.red, b.red, within), blend(a.green, b.green, within),
                    blend(a.blue, b.blue, within)};
}

static double linear(unsigned char channel) { return pow(channel / 255.0, 2.2); }

colour colour_for_text_on(colour background) {
    double luminance = 0.2126 * linear(background.red) + 0.7152 * linear(background.green) +
                       0.0722 * linear(background.blue);
    return luminance > 0.25 ? (colour){0, 0, 0} : colour_paper;
}

double scale_round_step(double x) {
    double power = pow(10, floor(log10(x))), leading = x / power - SLACK;
    if (leading <= 1) return power;
    if (leading <= 2) return 2 * power;
    return (leading <= 5 ? 5 : 10) * power;
}

scale scale_covering(double least, double most, bool whole) {
    double size = fmax(fabs(least), fabs(most));
    if (most - least <= fmax(size * SLACK, TINIEST)) { /* one value is seen against zero */
        least = size <= TINIEST ? 0 : fmin(least, 0);
        most = size <= TINIEST ? 1 : fmax(most, 0);
    }
    scale s = {.step = scale_round_step(most / MOST_INTERVALS - least / MOST_INTERVALS)};
    if (whole) s.step = fmax(s.step, 1);
    s.first = floor(least / s.step + SLACK);
    s.intervals = (int)fmax(ceil(most / s.step - SLACK) - s.first, 1);
    s.tick_place = numeral_place(s.step * (1 + SLACK), 1);
    s.value_place = (int)fmin(numeral_place(size, VALUE_DIGITS), s.tick_place - (s.tick_place < 0));
    if (whole && s.value_place < 0) s.value_place = 0;
    return s;
}

double scale_share(const scale *s, double value) {
    return fmin(fmax((value / s->step - s->first) / s->intervals, 0), 1);
}

colour scale_colour(const scale *s, double value) {
    return isnan(value) ? colour_missing : colour_at(scale_share(s, value));
}

numeral scale_label(const scale *s, double value) { return numeral_rounded(value, s->value_place); }

numeral scale_tick_label(const scale *s, int tick) {
    return numeral_rounded(fmin(fmax((s->first + tick) * s->step, -DBL_MAX), DBL_MAX), s->tick_place);
}
