#include "formats/number.h"

const char *ho_number_format(char buffer[HO_NUMBER_SIZE], double value)
{
    /* %g drops trailing zeros, so 15 digits cover every shorter number too. */
    static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_ascii_formatd(buffer, HO_NUMBER_SIZE, formats[i], value);
        if (g_ascii_strtod(buffer, NULL) == value)
            break;
    }
    return buffer;
}

void ho_number_append(GString *text, double value)
{
    char buffer[HO_NUMBER_SIZE];
    g_string_append(text, ho_number_format(buffer, value));
}
