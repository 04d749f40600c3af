/* The "app" actions: those that belong to no one document. */
#pragma once

#include <gtk/gtk.h>

void ho_application_add_actions(GtkApplication *application);
