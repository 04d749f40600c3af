#include "cli/options.h"

#include <glib/gi18n.h>

#define SOLVE (1u << HO_COMMAND_SOLVE)
#define SWEEP (1u << HO_COMMAND_SWEEP)
#define DESIGN (SOLVE | SWEEP | 1u << HO_COMMAND_CONVERT)
#define ALL (~0u)

static const HoOptionInfo options[HO_N_OPTIONS] = {
    [HO_OPTION_A] = {"-A", "MATRIX", DESIGN, N_("The state matrix"), N_("The plant")},
    [HO_OPTION_B] = {"-B", "MATRIX", DESIGN, N_("The input matrix"), NULL},
    [HO_OPTION_C] = {"-C", "MATRIX", DESIGN, N_("The output matrix (default: the identity)"), NULL},
    [HO_OPTION_D] = {"-D", "MATRIX", DESIGN, N_("The feedthrough matrix (default: zero)"), NULL},
    [HO_OPTION_VARIABLES] = {"--variables", "NAMES", DESIGN,
                             N_("Which variable of the input is which, as in A=Phi,B=Gamma"), NULL},
    [HO_OPTION_EXAMPLE] = {"--example", "NAME", DESIGN, N_("Start from a bundled example"), NULL},
    [HO_OPTION_CONTINUOUS] = {"--continuous", NULL, DESIGN,
                              N_("The matrices are in continuous time, and are sampled at dt"),
                              NULL},
    [HO_OPTION_DISCRETE] = {"--discrete", NULL, DESIGN, N_("The matrices are in discrete time"),
                            NULL},
    [HO_OPTION_DT] = {"--dt", "SECONDS", DESIGN, N_("The sample time"), NULL},
    [HO_OPTION_TITLE] = {"--title", "TEXT", DESIGN, N_("The title of the design"), NULL},
    [HO_OPTION_STATES] = {"--states", "NAMES", DESIGN, N_("Name the states, with commas between"),
                          NULL},
    [HO_OPTION_INPUTS] = {"--inputs", "NAMES", DESIGN, N_("Name the inputs"), NULL},
    [HO_OPTION_OUTPUTS] = {"--outputs", "NAMES", DESIGN, N_("Name the outputs"), NULL},

    [HO_OPTION_MODE] = {"--mode", "MODE", DESIGN,
                        /* Translators: keep the words in quotation marks. */
                        N_("“regulation” for the least fuel, or “tracking” for the least change "
                           "of input"),
                        N_("The design")},
    [HO_OPTION_HORIZON] = {"--horizon", "N", DESIGN,
                           /* Translators: keep the word “shortest”. */
                           N_("Come to rest in N steps; “shortest” finds the fewest that work"),
                           NULL},
    [HO_OPTION_LIMIT_X] = {"--limit-x", "LIST", DESIGN, N_("Limits on the size of the states"),
                           NULL},
    [HO_OPTION_LIMIT_U] = {"--limit-u", "LIST", DESIGN, N_("Limits on the size of the inputs"),
                           NULL},
    [HO_OPTION_LIMIT_Y] = {"--limit-y", "LIST", DESIGN, N_("Limits on the size of the outputs"),
                           NULL},
    [HO_OPTION_RANGE] = {"--range", "LIST", DESIGN,
                         N_("The design region: how far each state may start from rest"), NULL},
    [HO_OPTION_BASIS] = {"--basis", "MATRIX", DESIGN,
                         N_("The design states as columns, in place of a range"), NULL},
    [HO_OPTION_FIT_X0] = {"--fit-x0", NULL, DESIGN, N_("Make the feedback optimal from x0"), NULL},
    [HO_OPTION_NO_FIT_X0] = {"--no-fit-x0", NULL, DESIGN,
                             N_("Do not fit to x0, though the design file does"), NULL},

    [HO_OPTION_X0] = {"--x0", "LIST", DESIGN, N_("The state at the start"), N_("The scenario")},
    [HO_OPTION_REFERENCE] = {"--reference", "LIST", DESIGN, N_("The outputs to track"), NULL},
    [HO_OPTION_STEPS] = {"--steps", "T", DESIGN, N_("How many steps to simulate"), NULL},
    [HO_OPTION_KICK] = {"--kick", "EVENT", DESIGN,
                        N_("Add to a state at some step, as in 20:x2=0.5; repeatable"), NULL},
    [HO_OPTION_REFERENCE_STEP] = {"--reference-step", "EVENT", DESIGN,
                                  N_("Change a reference at some step, as in 20:y1=2; repeatable"),
                                  NULL},
    [HO_OPTION_DISTURBANCE] = {"--disturbance", "LIST", DESIGN,
                               N_("A constant load, added to the inputs"), NULL},
    [HO_OPTION_NOISE] = {"--noise", "LIST", DESIGN,
                         N_("The standard deviation of the measurement of each state"), NULL},
    [HO_OPTION_SEED] = {"--seed", "N", DESIGN, N_("The seed of the noise"), NULL},
    [HO_OPTION_PLANT_ERROR] = {"--plant-error", "E", DESIGN, N_("The true A is (1 + E)·A"), NULL},
    [HO_OPTION_ACTUATOR_ERROR] = {"--actuator-error", "E", DESIGN,
                                  N_("The actuators deliver (1 + E)·u"), NULL},
    [HO_OPTION_SATURATION] = {"--saturation", "LIST", DESIGN, N_("Where the actuators clip"), NULL},

    [HO_OPTION_COMPARE] = {"--compare", "NAMES", SOLVE,
                           /* Translators: keep the words in quotation marks. */
                           N_("Run the scenario with “open-loop”, “least-energy”, “lqr” or “all” "
                              "too"),
                           N_("Comparisons")},
    [HO_OPTION_PINNED] = {"--pinned", "FILE", SOLVE,
                          N_("Run the scenario with the design in this file too"), NULL},
    [HO_OPTION_LQR_Q] = {"--lqr-q", "LIST", DESIGN, N_("The LQR’s weights on the states"), NULL},
    [HO_OPTION_LQR_R] = {"--lqr-r", "LIST", DESIGN, N_("The LQR’s weights on the inputs"), NULL},

    [HO_OPTION_FROM] = {"--from", "N", SWEEP, N_("The first horizon (default: 1)"),
                        N_("The sweep")},
    [HO_OPTION_TO] = {"--to", "N", SWEEP, N_("The last horizon"), NULL},
    [HO_OPTION_STRIDE] = {"--stride", "N", SWEEP, N_("From one horizon to the next (default: 1)"),
                          NULL},

    [HO_OPTION_JSON] = {"--json", NULL, ALL, N_("Print JSON"), N_("What is written")},
    [HO_OPTION_VERBOSE] = {"--verbose", NULL, SOLVE, N_("Explain every check, and list the poles"),
                           NULL},
    [HO_OPTION_OUT] = {"--out", "DIR", SOLVE, N_("Write the gains and the response as CSV files"),
                       NULL},
    [HO_OPTION_EXPORT] = {"--export", "FILE", SOLVE | SWEEP,
                          N_("Write the gains (.mat, .m, .py, .c), the design (.handsoff) or the "
                             "chart (.svg, .pdf, .png); repeatable"),
                          NULL},
    [HO_OPTION_FIGURE] = {"--figure", "NAME=FILE", SOLVE,
                          N_("Write another figure, as in compensator=gains.pdf; repeatable"),
                          NULL},
    [HO_OPTION_SPREADSHEET] = {"--spreadsheet", NULL, SOLVE | SWEEP,
                               N_("Write CSV with semicolons and decimal commas"), NULL},
    [HO_OPTION_TAPS] = {"--taps", NULL, SOLVE,
                        N_("Leave the large matrix F out of the exports: the taps determine it"),
                        NULL},

    [HO_OPTION_TIME_LIMIT] = {"--time-limit", "SECONDS", SOLVE | SWEEP,
                              N_("Give up after this long"), N_("Running")},
    [HO_OPTION_THREADS] = {"--threads", "N", SOLVE | SWEEP,
                           N_("Use at most N threads (default: one for each core)"), NULL},
    [HO_OPTION_HELP] = {"--help", NULL, ALL, N_("Print this help"), NULL},
    [HO_OPTION_VERSION] = {"--version", NULL, ALL, N_("Print the version"), NULL},
};

const char *ho_command_get_name(HoCommand command)
{
    static const char *const names[HO_N_COMMANDS] = {"solve", "sweep", "convert", "examples"};
    return names[command];
}

const HoOptionInfo *ho_option_get_info(HoOption option)
{
    return &options[option];
}

const char *ho_option_get_name(HoOption option)
{
    return options[option].name;
}

gboolean ho_option_applies(HoOption option, HoCommand command)
{
    return command == HO_COMMAND_NONE || (options[option].commands & 1u << command);
}

gboolean ho_option_blame(HoOption option, GError **error)
{
    g_prefix_error(error, "%s: ", options[option].name);
    return FALSE;
}
