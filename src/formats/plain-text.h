/* Titles and names, where they must not act as anything but text. */
#pragma once

#include <glib.h>

/* Valid UTF-8 on one line: a space takes the place of each line break, terminal control and
 * override of the writing direction. */
char *ho_text_flatten(const char *text);
