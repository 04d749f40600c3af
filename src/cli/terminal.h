/* Text for people. Whatever could steer the terminal is taken out of it. */
#pragma once

#include <glib.h>

/* The columns that `text` takes. */
gsize ho_terminal_measure(const char *text);
/* Prints `text` on standard output, and then spaces up to `width` columns. */
void ho_terminal_print_padded(const char *text, gsize width);
/* Prints `text` from column `indent`, where the cursor already is, and ends the line. Further lines
 * start at that column too. */
void ho_terminal_print_wrapped(const char *text, gsize indent);
/* `label` in a field of `width` columns, and `text` wrapped beside it. */
void ho_terminal_print_entry(const char *label, gsize width, const char *text);
/* Bold on a terminal. */
void ho_terminal_print_title(const char *text);
/* The same, after an empty line. */
void ho_terminal_print_heading(const char *text);

/* One line each, on standard error. */
void ho_terminal_complain(const char *message);
void ho_terminal_warn(const GPtrArray *warnings);
