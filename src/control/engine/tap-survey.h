/* The sizes of the taps and of their defects Δ_t = A X_t + B U_t − X_{t+1}, in one pass. */
#pragma once

#include "control/compensator.h"
#include "control/plant.h"
#include "numeric/job.h"

/* Entry by entry, over t. */
typedef struct {
    HoMatrix *sum;   /* Σ|tap| */
    HoMatrix *most;  /* max |tap| */
    HoMatrix *peaks; /* max |tap · starts| */
} HoTapSizes;

typedef struct {
    HoTapSizes signals[HO_N_SIGNALS]; /* by HoSignal: X_t, U_t and C X_t + D U_t */
    HoTapSizes defects;
} HoTapSurvey;

/* NULL if the job was stopped. What is not a number counts as infinite. */
HoTapSurvey *ho_tap_survey_new(const HoPlant *plant, const HoCompensator *compensator,
                               const HoMatrix *starts, const HoJob *job);
void ho_tap_survey_free(HoTapSurvey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HoTapSurvey, ho_tap_survey_free)
