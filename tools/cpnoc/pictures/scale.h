/* From values to colours and labels. */
#ifndef CPNOC_PICTURES_SCALE_H
#define CPNOC_PICTURES_SCALE_H

#include "common/numeral.h"

typedef struct colour {
    unsigned char red, green, blue;
} colour;

extern const colour colour_missing, colour_ink, colour_paper;

/* Viridis, which reads the same to the colour-blind and in grey. `share` is from 0 to 1. */
colour colour_at(double share);

/* Black or white, whichever is easier to read on the background. */
colour colour_for_text_on(colour background);

/* It runs from one round tick to another. */
typedef struct scale {
    double first, step; /* tick i is at (first + i) × step */
    int intervals;
    int tick_place, value_place; /* for numeral_rounded() */
} scale;

/* Both bounds are finite. Values that are all `whole` get whole ticks. */
scale scale_covering(double least, double most, bool whole);

/* From 0 to 1. */
double scale_share(const scale *s, double value);

/* These take NaN, for a missing value. */
colour scale_colour(const scale *s, double value);
numeral scale_label(const scale *s, double value);

numeral scale_tick_label(const scale *s, int tick);

/* The least of 1, 2, 5, 10, 20 and so on, or of their tenths, that is at least x. */
double scale_round_step(double x);

#endif
