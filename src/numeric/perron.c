#include "numeric/perron.h"

#include <math.h>

#define ROUNDS 24
#define LEAST_WEIGHT 1e-150

HoMatrix *ho_perron_dup_weights(const HoMatrix *P)
{
    gsize n = P->rows;
    HoMatrix *weights = ho_matrix_new_filled(n, 1, 1);
    g_autoptr(HoMatrix) next = ho_matrix_new(n, 1);
    for (int round = 0; round < ROUNDS; round++) {
        /* The power method. The shift by a share of the typical ratio keeps a cyclic matrix from
         * swinging, and a triangular one from losing its weights. */
        ho_matrix_scale(next, 0);
        ho_matrix_apply(P, 1, weights->data, next->data);
        double shift = INFINITY;
        for (gsize i = 0; i < n; i++)
            if (next->data[i] > 0)
                shift = fmin(shift, next->data[i] / weights->data[i] / 2);
        ho_matrix_add(next, shift, weights);
        double largest = ho_matrix_max_abs(next);
        if (!isfinite(largest) || largest == 0)
            break;
        for (gsize i = 0; i < n; i++)
            weights->data[i] = fmax(next->data[i] / largest, LEAST_WEIGHT);
    }
    return weights;
}

double ho_perron_bound(const HoMatrix *P, const HoMatrix *weights)
{
    g_autoptr(HoMatrix) image = ho_matrix_multiply(P, weights);
    g_autoptr(HoMatrix) ratios = ho_matrix_rescaled(image, weights, NULL);
    return ho_matrix_max_abs(ratios);
}

double ho_perron_bound_radius(const HoMatrix *P)
{
    g_autoptr(HoMatrix) weights = ho_perron_dup_weights(P);
    return ho_perron_bound(P, weights);
}
