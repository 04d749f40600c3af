/* What the application remembers between runs. data/handsoff.gschema.xml.in lists the keys. */
#pragma once

#include <gio/gio.h>

/* Borrowed, for the life of the process. Main thread only. */
GSettings *ho_settings_get(void);
