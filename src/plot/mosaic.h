/* Up to four gains of a compensator, side by side as one matrix that is never stored. */
#pragma once

#include "control/compensator.h"
#include "plot/strip.h"

typedef struct {
    HoGain gain;
    gsize row, col; /* of its first entry in the mosaic */
    gsize rows, cols;
} HoGainBlock;

typedef struct {
    const HoGainBlock *block;
    gsize row, col; /* within the block */
    double value;
} HoCell;

typedef struct {
    const HoCompensator *compensator;
    HoGainBlock blocks[4]; /* those that have entries, row by row */
    gsize n_blocks;
    HoRange sizes; /* of the entries other than zero */
    gsize non_zero;
    /* For each row of each block in turn, and one more: how many entries before it can be other
     * than zero. */
    GArray *offsets;
} HoMosaic;

/* `alone` is the one gain to show, or NULL for [K H; G F]. Borrows the compensator. */
HoMosaic *ho_mosaic_new(const HoCompensator *compensator, const HoGain *alone);
void ho_mosaic_free(HoMosaic *mosaic);

/* Cuts zeroed strips into the blocks. The first n rows of G, F and L, which hold all that is not a
 * shift, are a segment of their own. */
void ho_mosaic_divide(const HoMosaic *mosaic, HoStrip *rows, HoStrip *cols);
HoCell ho_mosaic_get_cell(const HoMosaic *mosaic, gsize row, gsize col);

/* The entries that can be other than zero, in order. */
gsize ho_mosaic_count_listed(const HoMosaic *mosaic);
HoCell ho_mosaic_get_listed(const HoMosaic *mosaic, gsize index);

/* For each pair of HoBins, the entry of the largest size, with its sign. */
HoMatrix *ho_mosaic_condense(const HoMosaic *mosaic, const GArray *rows, const GArray *cols);
