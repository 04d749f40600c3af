/* The program's own files, whether it is installed under some prefix or runs from a build folder.
 */
#pragma once

#include <glib.h>

/* Takes the user's locale, and finds the translations. A program calls this once, early in main().
 */
void ho_installation_init_locale(void);

/* The folder with the compiled settings schema. It is not always one that GLib searches. */
char *ho_installation_dup_schema_dir(void);
