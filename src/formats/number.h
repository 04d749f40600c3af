/* Numbers as files spell them, whatever the locale. */
#pragma once

#include <glib.h>

#define HO_NUMBER_SIZE G_ASCII_DTOSTR_BUF_SIZE

/* The shortest digits that read back as exactly `value`. Returns `buffer`. */
const char *ho_number_format(char buffer[HO_NUMBER_SIZE], double value);
void ho_number_append(GString *text, double value);
