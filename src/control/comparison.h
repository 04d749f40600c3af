/* The same scenario under other controllers. */
#pragma once

#include "control/simulation.h"

typedef enum {
    HO_RIVAL_OPEN_LOOP,    /* the ℓ1 optimum from the same x0, played without feedback */
    HO_RIVAL_LEAST_ENERGY, /* the ℓ2 deadbeat compensator */
    HO_RIVAL_LQR,
    HO_RIVAL_PINNED, /* an earlier result */
} HoRivalKind;
#define HO_N_RIVALS 4

/* Shared between threads by reference, and never changed. */
typedef struct {
    HoRivalKind kind;
    HoTrajectory *trajectory; /* NULL if this rival cannot be had */
    HoMetrics *metrics;       /* likewise */
    char *note; /* translated: why it cannot be had, or what the comparison shows; or NULL */
} HoRival;

/* `pinned` is an optimal result for HO_RIVAL_PINNED, and otherwise NULL. Returns NULL only if the
 * job was stopped. */
HoRival *ho_rival_new(HoRivalKind kind, const HoSimulation *simulation, const HoResult *pinned,
                      const HoJob *job);
HoRival *ho_rival_ref(HoRival *rival);
void ho_rival_unref(HoRival *rival);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HoRival, ho_rival_unref)

/* As options and reports spell it: "open-loop", "least-energy", "lqr" or "pinned". */
const char *ho_rival_kind_get_id(HoRivalKind kind);
/* Translated, for a legend. */
const char *ho_rival_kind_get_title(HoRivalKind kind);
