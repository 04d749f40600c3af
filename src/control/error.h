/* The one error domain for bad input. A message is translated, and names the place and the cause. A
 * design that has no solution is a status (result.h), not an error. */
#pragma once

#include <glib.h>

#define HO_ERROR (ho_error_quark())
GQuark ho_error_quark(void);

typedef enum {
    HO_ERROR_INVALID,     /* wrong syntax, sizes or values */
    HO_ERROR_TOO_LARGE,   /* past a limit of capacity.h */
    HO_ERROR_AMBIGUOUS,   /* can be read in more than one way: the user must choose */
    HO_ERROR_UNSUPPORTED, /* understood, but not something that Handsoff handles */
} HoError;

/* Sets `error` and returns FALSE. */
gboolean ho_fail(GError **error, HoError code, const char *format, ...) G_GNUC_PRINTF(3, 4);
