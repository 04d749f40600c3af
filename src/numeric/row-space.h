/* A system M·v = rhs, rewritten as Q·v = b with orthonormal rows and without its dependent ones.
 *
 * This is Gram–Schmidt with pivoting, done twice. Unlike LAPACK's QR it can be cancelled, and its
 * error in each column is relative to that column. */
#pragma once

#include "numeric/job.h"
#include "numeric/matrix.h"

typedef struct HoRowSpace HoRowSpace;
struct HoRowSpace {
    HoMatrix *Q;    /* rank × columns */
    double weakest; /* the least that a kept row adds to the others; INFINITY if none is kept */
    double dropped; /* the most that a dropped row would add */

    HoMatrix *L;        /* M = L·Q, with its rows in `order` */
    gsize *order;       /* the kept rows come first */
    HoRowSpace *second; /* or NULL: see ho_row_space_rescale() */
};

/* Takes `M`. A row that adds no more than `floor` to the others is dropped. NULL if M is not finite
 * or the job was stopped. */
HoRowSpace *ho_row_space_new(HoMatrix *M, double floor, const HoJob *job);
void ho_row_space_free(HoRowSpace *space);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HoRowSpace, ho_row_space_free)

/* For a system whose rank was judged in variables v[j] / units[j mod length]: makes Q orthonormal
 * in v itself. Call it at most once. */
gboolean ho_row_space_rescale(HoRowSpace *space, const HoMatrix *units, const HoJob *job);

/* The b for `rhs`. `leftover`, unless NULL, gets the most by which a dropped row is then missed. */
HoMatrix *ho_row_space_reduce(const HoRowSpace *space, const double *rhs, double *leftover);
/* The same for a residual whose entries are uncertain by `noise`. A weak row is left out where
 * noise alone would ask for more than `harmless` of it. */
HoMatrix *ho_row_space_reduce_noisy(const HoRowSpace *space, const double *rhs, double noise,
                                    double harmless);
/* Qᵀ·b: the solution of least norm. */
HoMatrix *ho_row_space_expand(const HoRowSpace *space, const HoMatrix *b);
/* Takes out of `row` what lies in the space. */
void ho_row_space_project_out(const HoRowSpace *space, double *row);
