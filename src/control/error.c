#include "control/error.h"

G_DEFINE_QUARK(ho - error - quark, ho_error)

gboolean ho_fail(GError **error, HoError code, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_propagate_error(error, g_error_new_valist(HO_ERROR, (int)code, format, args));
    va_end(args);
    return FALSE;
}
