/* The commands and the options. */
#pragma once

#include <glib.h>

#define HO_PROGRAM "handsoff-cli"

typedef enum {
    HO_COMMAND_SOLVE,
    HO_COMMAND_SWEEP,
    HO_COMMAND_CONVERT,
    HO_COMMAND_EXAMPLES,
    HO_COMMAND_NONE, /* only with --help or --version */
} HoCommand;
#define HO_N_COMMANDS 4

typedef enum {
    HO_OPTION_A, /* to D, in the order of HoRole */
    HO_OPTION_B,
    HO_OPTION_C,
    HO_OPTION_D,
    HO_OPTION_VARIABLES,
    HO_OPTION_EXAMPLE,
    HO_OPTION_CONTINUOUS,
    HO_OPTION_DISCRETE,
    HO_OPTION_DT,
    HO_OPTION_TITLE,
    HO_OPTION_STATES, /* to outputs, in the order of HoSignal */
    HO_OPTION_INPUTS,
    HO_OPTION_OUTPUTS,

    HO_OPTION_MODE,
    HO_OPTION_HORIZON,
    HO_OPTION_LIMIT_X, /* to y, in the order of HoSignal */
    HO_OPTION_LIMIT_U,
    HO_OPTION_LIMIT_Y,
    HO_OPTION_RANGE,
    HO_OPTION_BASIS,
    HO_OPTION_FIT_X0,
    HO_OPTION_NO_FIT_X0,

    HO_OPTION_X0,
    HO_OPTION_REFERENCE,
    HO_OPTION_STEPS,
    HO_OPTION_KICK,
    HO_OPTION_REFERENCE_STEP,
    HO_OPTION_DISTURBANCE,
    HO_OPTION_NOISE,
    HO_OPTION_SEED,
    HO_OPTION_PLANT_ERROR,
    HO_OPTION_ACTUATOR_ERROR,
    HO_OPTION_SATURATION,

    HO_OPTION_COMPARE,
    HO_OPTION_PINNED,
    HO_OPTION_LQR_Q,
    HO_OPTION_LQR_R,

    HO_OPTION_FROM,
    HO_OPTION_TO,
    HO_OPTION_STRIDE,

    HO_OPTION_JSON,
    HO_OPTION_VERBOSE,
    HO_OPTION_OUT,
    HO_OPTION_EXPORT,
    HO_OPTION_FIGURE,
    HO_OPTION_SPREADSHEET,
    HO_OPTION_TAPS,

    HO_OPTION_TIME_LIMIT,
    HO_OPTION_THREADS,
    HO_OPTION_HELP,
    HO_OPTION_VERSION,
} HoOption;
#define HO_N_OPTIONS (HO_OPTION_VERSION + 1)

/* `help` and `heading` are marked for translation. */
typedef struct {
    const char *name;  /* with its dashes */
    const char *value; /* a placeholder such as "FILE"; NULL if it takes none */
    guint commands;    /* 1 << HoCommand, for each that takes it */
    const char *help;
    const char *heading; /* if it is the first of a group */
} HoOptionInfo;

const char *ho_command_get_name(HoCommand command);
const HoOptionInfo *ho_option_get_info(HoOption option);
const char *ho_option_get_name(HoOption option);
gboolean ho_option_applies(HoOption option, HoCommand command);
/* Puts the option's name before the message of `error`, and returns FALSE. */
gboolean ho_option_blame(HoOption option, GError **error);
