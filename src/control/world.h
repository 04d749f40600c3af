/* The true plant of a scenario, with all that goes wrong in it, a step at a time. */
#pragma once

#include "control/controller.h"
#include "control/result.h"

typedef struct HoWorld HoWorld;

/* Borrows both. Fails if the true plant cannot be sampled. */
HoWorld *ho_world_new(const HoResult *result, const HoDesign *design, GError **error);
void ho_world_free(HoWorld *world);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HoWorld, ho_world_free)

/* Goes on to the next step, the first being t = 0, and lets `controller` act in it. FALSE if the
 * signals have run away, far past what the gains of the result would make of the scenario. */
gboolean ho_world_step(HoWorld *world, HoController *controller);
/* Ends the noise. */
void ho_world_silence(HoWorld *world);
/* Of the present step. The input is after saturation. */
const HoMatrix *ho_world_get_signal(const HoWorld *world, HoSignal signal);
/* Both NULL in regulation. */
const HoMatrix *ho_world_get_steady(const HoWorld *world, HoSignal signal);
const HoMatrix *ho_world_get_reference(const HoWorld *world);

/* The true plant, sampled `substeps` times a step. Fails as ho_plant_sample() does. */
HoPlant *ho_world_sample_plant(const HoDesign *design, gsize substeps, GError **error);
/* Writes what reaches the plant when the actuators are set to `u`. */
void ho_world_deliver(const HoScenario *scenario, const double *u, HoMatrix *delivered);

/* The step of the last kick or change of reference before `steps`, or 0. */
gsize ho_world_find_last_event(const HoDesign *design, gsize steps);
/* Whether the plant and the actuators respond otherwise than the design assumes. */
gboolean ho_world_has_wrong_model(const HoScenario *scenario);
gboolean ho_world_has_noise(const HoScenario *scenario);
gboolean ho_world_has_disturbance(const HoScenario *scenario);
/* Whether anything at all happens but the start from x0. */
gboolean ho_world_has_surprises(const HoDesign *design);
