#include "control/world.h"

#include "control/round-off.h"
#include "control/sampling.h"

#include <math.h>
#include <string.h>

#define RUNAWAY 1e6
/* Sums of squares over a whole run stay finite. */
#define LARGEST_SIGNAL 1e140

/* Events in order of time. */
typedef struct {
    GArray *events;
    guint next;
} Schedule;

struct HoWorld {
    const HoScenario *scenario;
    const HoCompensator *compensator;
    HoPlant *plant;
    gsize time; /* of the next step */
    Schedule kicks;
    Schedule reference_steps;
    GRand *rand; /* NULL without noise */
    HoMatrix *signals[HO_N_SIGNALS];
    HoMatrix *steady[HO_N_SIGNALS]; /* the output's is the reference */
    HoMatrix *measured;
    HoMatrix *delivered;
    HoMatrix *next;
    double excitation;    /* the largest push on the state so far */
    double amplification; /* the most that the design makes of pushes of size 1 */
};

static int compare_events(gconstpointer a, gconstpointer b)
{
    const HoEvent *left = a, *right = b;
    return (left->step > right->step) - (left->step < right->step);
}

/* The sort is stable, so the later of two references for one step wins. */
static Schedule schedule(GArray *events)
{
    Schedule sorted = {.events = g_array_copy(events)};
    g_array_sort(sorted.events, compare_events);
    return sorted;
}

static const HoEvent *take_due(Schedule *schedule, gsize time)
{
    if (schedule->next == schedule->events->len)
        return NULL;
    const HoEvent *event = &g_array_index(schedule->events, HoEvent, schedule->next);
    if (event->step > time)
        return NULL;
    schedule->next++;
    return event;
}

static void set_product(HoMatrix *product, const HoMatrix *matrix, const HoMatrix *vector)
{
    memset(product->data, 0, product->rows * sizeof(double));
    ho_matrix_apply(matrix, 1, vector->data, product->data);
}

static double measure_first_push(const HoWorld *world)
{
    const HoScenario *scenario = world->scenario;
    double push = ho_matrix_max_abs(world->next);
    if (scenario->noise)
        push += ho_matrix_max_abs(scenario->noise);
    if (scenario->disturbance)
        push += ho_matrix_max_abs(scenario->disturbance) * ho_matrix_max_abs(world->plant->B);
    return push;
}

HoPlant *ho_world_sample_plant(const HoDesign *design, gsize substeps, GError **error)
{
    g_autoptr(HoPlant) plant = ho_plant_copy(design->plant);
    ho_matrix_scale(plant->A, 1 + design->scenario->plant_error);
    plant->dt /= (double)substeps;
    return ho_plant_sample(plant, error);
}

HoWorld *ho_world_new(const HoResult *result, const HoDesign *design, GError **error)
{
    const HoScenario *scenario = design->scenario;
    HoPlant *plant = scenario->plant_error == 0 ? ho_plant_copy(result->sampled)
                                                : ho_world_sample_plant(design, 1, error);
    if (!plant)
        return NULL;

    HoWorld *world = g_new0(HoWorld, 1);
    world->scenario = scenario;
    world->compensator = result->compensator;
    world->plant = plant;
    world->kicks = schedule(scenario->kicks);
    world->reference_steps = schedule(scenario->reference_steps);
    world->rand = ho_world_has_noise(scenario) ? g_rand_new_with_seed(scenario->seed) : NULL;
    for (HoSignal signal = 0; signal < HO_N_SIGNALS; signal++)
        world->signals[signal] = ho_matrix_new(ho_plant_count(plant, signal), 1);
    if (design->mode == HO_MODE_TRACKING) {
        world->steady[HO_SIGNAL_STATE] = ho_matrix_new(plant->A->rows, 1);
        world->steady[HO_SIGNAL_INPUT] = ho_matrix_new(plant->B->cols, 1);
        world->steady[HO_SIGNAL_OUTPUT] = ho_design_dup_reference(design);
    }
    world->measured = ho_matrix_new(plant->A->rows, 1);
    world->delivered = ho_matrix_new(plant->B->cols, 1);
    world->next = ho_design_dup_x0(design);
    world->excitation = measure_first_push(world);
    world->amplification = ho_matrix_sum_abs(result->compensator->X) / (double)plant->A->rows;
    return world;
}

void ho_world_free(HoWorld *world)
{
    if (!world)
        return;
    ho_plant_free(world->plant);
    g_array_unref(world->kicks.events);
    g_array_unref(world->reference_steps.events);
    g_clear_pointer(&world->rand, g_rand_free);
    for (HoSignal signal = 0; signal < HO_N_SIGNALS; signal++) {
        ho_matrix_free(world->signals[signal]);
        ho_matrix_free(world->steady[signal]);
    }
    ho_matrix_free(world->measured);
    ho_matrix_free(world->delivered);
    ho_matrix_free(world->next);
    g_free(world);
}

static void move_state(HoWorld *world)
{
    HoMatrix *x = world->signals[HO_SIGNAL_STATE];
    for (gsize i = 0; i < x->rows; i++)
        x->data[i] = fabs(world->next->data[i]) < HO_VANISHED ? 0 : world->next->data[i];
    for (const HoEvent *kick; (kick = take_due(&world->kicks, world->time));) {
        x->data[kick->index] += kick->value;
        world->excitation = fmax(world->excitation, fabs(kick->value));
    }
}

static void move_reference(HoWorld *world)
{
    HoMatrix *r = world->steady[HO_SIGNAL_OUTPUT];
    gboolean moved = world->time == 0;
    for (const HoEvent *event; (event = take_due(&world->reference_steps, world->time));) {
        r->data[event->index] = event->value;
        moved = TRUE;
    }
    if (!moved)
        return;
    set_product(world->steady[HO_SIGNAL_STATE], world->compensator->Xs, r);
    set_product(world->steady[HO_SIGNAL_INPUT], world->compensator->Us, r);
    world->excitation = fmax(world->excitation, ho_matrix_max_abs(world->steady[HO_SIGNAL_STATE]));
}

/* By the Box–Muller transform. */
static double draw_normal(GRand *rand)
{
    double radius = sqrt(-2 * log(1 - g_rand_double(rand)));
    return radius * cos(2 * G_PI * g_rand_double(rand));
}

static const HoMatrix *measure(HoWorld *world)
{
    const HoMatrix *x = world->signals[HO_SIGNAL_STATE];
    if (!world->rand)
        return x;
    for (gsize i = 0; i < x->rows; i++)
        world->measured->data[i] =
            x->data[i] + world->scenario->noise->data[i] * draw_normal(world->rand);
    return world->measured;
}

static void saturate(HoMatrix *u, const HoMatrix *saturation)
{
    for (gsize j = 0; saturation && j < u->rows; j++)
        u->data[j] = CLAMP(u->data[j], -saturation->data[j], saturation->data[j]);
}

void ho_world_deliver(const HoScenario *scenario, const double *u, HoMatrix *delivered)
{
    for (gsize j = 0; j < delivered->rows; j++)
        delivered->data[j] = (1 + scenario->actuator_error) * u[j] +
                             (scenario->disturbance ? scenario->disturbance->data[j] : 0);
}

static gboolean is_in_bounds(const HoWorld *world)
{
    for (HoSignal signal = 0; signal < HO_N_SIGNALS; signal++)
        if (!(ho_matrix_max_abs(world->signals[signal]) < LARGEST_SIGNAL))
            return FALSE;
    return world->excitation == 0 || ho_matrix_max_abs(world->signals[HO_SIGNAL_STATE]) <=
                                         RUNAWAY * world->amplification * world->excitation;
}

gboolean ho_world_step(HoWorld *world, HoController *controller)
{
    const HoPlant *plant = world->plant;
    const HoMatrix *x = world->signals[HO_SIGNAL_STATE], *r = ho_world_get_reference(world);
    HoMatrix *u = world->signals[HO_SIGNAL_INPUT], *y = world->signals[HO_SIGNAL_OUTPUT];

    move_state(world);
    if (r)
        move_reference(world);
    ho_controller_step(controller, measure(world), r, u->data);
    saturate(u, world->scenario->saturation);
    ho_world_deliver(world->scenario, u->data, world->delivered);

    set_product(y, plant->C, x);
    ho_matrix_apply(plant->D, 1, world->delivered->data, y->data);
    set_product(world->next, plant->A, x);
    ho_matrix_apply(plant->B, 1, world->delivered->data, world->next->data);
    world->time++;
    return is_in_bounds(world);
}

void ho_world_silence(HoWorld *world)
{
    g_clear_pointer(&world->rand, g_rand_free);
}

const HoMatrix *ho_world_get_signal(const HoWorld *world, HoSignal signal)
{
    return world->signals[signal];
}

const HoMatrix *ho_world_get_steady(const HoWorld *world, HoSignal signal)
{
    return world->steady[signal];
}

const HoMatrix *ho_world_get_reference(const HoWorld *world)
{
    return world->steady[HO_SIGNAL_OUTPUT];
}

static gsize find_last(const GArray *events, gsize steps)
{
    gsize last = 0;
    for (guint i = 0; i < events->len; i++) {
        gsize step = g_array_index(events, HoEvent, i).step;
        if (step < steps)
            last = MAX(last, step);
    }
    return last;
}

gsize ho_world_find_last_event(const HoDesign *design, gsize steps)
{
    gsize kick = find_last(design->scenario->kicks, steps);
    gsize change = find_last(design->scenario->reference_steps, steps);
    return design->mode == HO_MODE_TRACKING ? MAX(kick, change) : kick;
}

gboolean ho_world_has_wrong_model(const HoScenario *scenario)
{
    return scenario->plant_error != 0 || scenario->actuator_error != 0;
}

gboolean ho_world_has_noise(const HoScenario *scenario)
{
    return scenario->noise && ho_matrix_max_abs(scenario->noise) > 0;
}

gboolean ho_world_has_disturbance(const HoScenario *scenario)
{
    return scenario->disturbance && ho_matrix_max_abs(scenario->disturbance) > 0;
}

static gboolean has_saturation(const HoScenario *scenario)
{
    for (gsize j = 0; scenario->saturation && j < scenario->saturation->rows; j++)
        if (isfinite(scenario->saturation->data[j]))
            return TRUE;
    return FALSE;
}

gboolean ho_world_has_surprises(const HoDesign *design)
{
    const HoScenario *scenario = design->scenario;
    return scenario->kicks->len > 0 || ho_world_has_wrong_model(scenario) ||
           ho_world_has_noise(scenario) || ho_world_has_disturbance(scenario) ||
           has_saturation(scenario) ||
           (design->mode == HO_MODE_TRACKING && scenario->reference_steps->len > 0);
}
