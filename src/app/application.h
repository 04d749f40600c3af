/* The application: its command line, its windows, and the actions that belong to no window. */
#pragma once

#include <adwaita.h>

#define HO_TYPE_APPLICATION (ho_application_get_type())
G_DECLARE_FINAL_TYPE(HoApplication, ho_application, HO, APPLICATION, AdwApplication)

HoApplication *ho_application_new(void);
