#include "control/comparison.h"

#include "control/solve.h"
#include "control/world.h"
#include "numeric/riccati.h"

#include <glib/gi18n.h>
#include <math.h>

#define SAME 1e-6

/* Takes `controller`, and runs it to the end of its own `horizon`. If the run fails, the note says
 * why. */
static gboolean run(HoRival *rival, HoController *controller, gsize horizon,
                    const HoSimulation *simulation, const HoJob *job)
{
    g_autoptr(HoDesign) design = ho_design_copy(simulation->design);
    design->horizon = horizon;
    gsize steps = MAX(ho_design_get_steps(design), ho_design_get_steps(simulation->design));
    g_autoptr(GError) error = NULL;
    rival->trajectory =
        ho_trajectory_new(simulation->result, design, controller, steps, job, &error);
    ho_controller_free(controller);
    if (!rival->trajectory) {
        rival->note = g_strdup(error->message);
        return FALSE;
    }
    rival->metrics = ho_metrics_new(rival->trajectory, simulation->result, design);
    return TRUE;
}

/* Runs `controller`, which it takes, and notes what it shows unless it diverges. */
static void run_feedback(HoRival *rival, HoController *controller, gsize horizon,
                         const HoSimulation *simulation, const char *note, const HoJob *job)
{
    if (run(rival, controller, horizon, simulation, job))
        rival->note = g_strdup(
            rival->trajectory->diverged ? _("This controller diverges in this scenario.") : note);
}

static gboolean inputs_coincide(const HoRival *rival, const HoSimulation *simulation)
{
    if (rival->trajectory->steps != simulation->trajectory->steps)
        return FALSE;
    g_autoptr(HoMatrix) difference = ho_matrix_copy(rival->trajectory->signals[HO_SIGNAL_INPUT]);
    ho_matrix_add(difference, -1, simulation->trajectory->signals[HO_SIGNAL_INPUT]);
    return ho_matrix_max_abs(difference) <= SAME * simulation->metrics->peak;
}

static char *describe_open_loop(const HoRival *rival, const HoSimulation *simulation)
{
    gboolean surprised = ho_world_has_surprises(simulation->design);
    if (rival->trajectory->diverged ||
        ho_trajectory_misses_rest(rival->trajectory, simulation->result, simulation->design))
        return g_strdup(surprised ? _("The open loop misses: it plays a plan made at the start, "
                                      "and cannot answer what happens afterwards.")
                                  : _("The open loop misses: without feedback, the unstable plant "
                                      "amplifies even round-off."));
    if (inputs_coincide(rival, simulation))
        return g_strdup(_("Open and closed loop coincide: from this start, the feedback gives "
                          "exactly the open-loop optimum."));
    double open = rival->metrics->cost, closed = simulation->metrics->cost;
    if (surprised)
        return g_strdup(_("The open loop measures nothing: it plays a plan made at the start."));
    if (fabs(open - closed) <= SAME * closed)
        return g_strdup(_("Open and closed loop cost the same: from this start, more than one "
                          "input is optimal."));
    return g_strdup_printf(_("The open loop costs %.5g and the closed loop %.5g, because the "
                             "feedback is optimal only from a design state. Fit the design to x0, "
                             "and the two coincide."),
                           open, closed);
}

static void run_open_loop(HoRival *rival, const HoSimulation *simulation, const HoJob *job)
{
    const HoResult *result = simulation->result;
    g_autoptr(HoMatrix) start = ho_simulation_dup_start(simulation);
    g_autoptr(HoMatrix) plan = ho_solve_open_loop(result, start, job);
    if (!plan)
        rival->note = g_strdup(_("No input was found that comes to rest from this start within "
                                 "the limits and the horizon."));
    else if (run(rival, ho_controller_new_playback(plan, result->compensator), plan->rows,
                 simulation, job))
        rival->note = describe_open_loop(rival, simulation);
}

static void run_least_energy(HoRival *rival, const HoSimulation *simulation, const HoJob *job)
{
    g_autoptr(HoCompensator) compensator = ho_solve_least_energy(simulation->result, job);
    if (!compensator) {
        rival->note = g_strdup(_("The least-energy design could not be computed accurately."));
        return;
    }
    run_feedback(rival, ho_controller_new_compensator(compensator), compensator->horizon,
                 simulation,
                 _("Least energy has the same horizon, but spreads its effort over every step and "
                   "ignores the limits."),
                 job);
}

static HoMatrix *dup_weights(const HoMatrix *weights, gsize count)
{
    return weights ? ho_matrix_copy(weights) : ho_matrix_new_filled(count, 1, 1);
}

static void run_lqr(HoRival *rival, const HoSimulation *simulation, const HoJob *job)
{
    const HoResult *result = simulation->result;
    const HoMatrix *A = result->sampled->A, *B = result->sampled->B;
    g_autoptr(HoMatrix) q = dup_weights(simulation->design->lqr_q, B->rows);
    g_autoptr(HoMatrix) r = dup_weights(simulation->design->lqr_r, B->cols);
    g_autoptr(HoMatrix) K = ho_riccati_gain(A, B, q, r, job);
    if (!K) {
        rival->note = g_strdup(_("No stabilising LQR gain was found for these weights."));
        return;
    }
    run_feedback(rival, ho_controller_new_static(K, result->compensator),
                 simulation->design->horizon, simulation,
                 _("LQR approaches rest without ever reaching it, so its input never stops. It "
                   "ignores the limits."),
                 job);
}

/* NULL if the pinned compensator can be run on this plant. */
static const char *find_misfit(const HoResult *pinned, const HoResult *result)
{
    if (!pinned || !pinned->compensator)
        return _("No design is pinned.");
    const HoCompensator *old = pinned->compensator, *now = result->compensator;
    if (old->K->rows != now->K->rows || old->K->cols != now->K->cols)
        return _("The pinned design is for a plant of another size.");
    if (now->M && (!old->M || old->M->cols != now->M->cols))
        return _("The pinned design cannot track these outputs.");
    if (pinned->sampled->dt != result->sampled->dt)
        return _("The pinned design has another sample time.");
    return NULL;
}

static void run_pinned(HoRival *rival, const HoSimulation *simulation, const HoResult *pinned,
                       const HoJob *job)
{
    const char *misfit = find_misfit(pinned, simulation->result);
    if (misfit) {
        rival->note = g_strdup(misfit);
        return;
    }
    gboolean same_plant = ho_matrix_equal(pinned->sampled->A, simulation->result->sampled->A) &&
                          ho_matrix_equal(pinned->sampled->B, simulation->result->sampled->B);
    run_feedback(rival, ho_controller_new_compensator(pinned->compensator),
                 pinned->compensator->horizon, simulation,
                 same_plant ? NULL
                            : _("The pinned design was made for another plant, and runs here on "
                                "the present one."),
                 job);
}

HoRival *ho_rival_new(HoRivalKind kind, const HoSimulation *simulation, const HoResult *pinned,
                      const HoJob *job)
{
    g_autoptr(HoRival) rival = g_atomic_rc_box_new0(HoRival);
    rival->kind = kind;
    switch (kind) {
    case HO_RIVAL_OPEN_LOOP:
        run_open_loop(rival, simulation, job);
        break;
    case HO_RIVAL_LEAST_ENERGY:
        run_least_energy(rival, simulation, job);
        break;
    case HO_RIVAL_LQR:
        run_lqr(rival, simulation, job);
        break;
    case HO_RIVAL_PINNED:
        run_pinned(rival, simulation, pinned, job);
        break;
    }
    return ho_job_should_stop(job) ? NULL : g_steal_pointer(&rival);
}

HoRival *ho_rival_ref(HoRival *rival)
{
    return g_atomic_rc_box_acquire(rival);
}

static void clear_rival(gpointer data)
{
    HoRival *rival = data;
    ho_trajectory_free(rival->trajectory);
    ho_metrics_free(rival->metrics);
    g_free(rival->note);
}

void ho_rival_unref(HoRival *rival)
{
    g_atomic_rc_box_release_full(rival, clear_rival);
}

const char *ho_rival_kind_get_id(HoRivalKind kind)
{
    static const char *const ids[HO_N_RIVALS] = {"open-loop", "least-energy", "lqr", "pinned"};
    return ids[kind];
}

const char *ho_rival_kind_get_title(HoRivalKind kind)
{
    static const char *const titles[HO_N_RIVALS] = {
        N_("Open loop"), N_("Least energy"),
        /* Translators: the linear-quadratic regulator. */
        N_("LQR"), N_("Pinned")};
    return _(titles[kind]);
}
