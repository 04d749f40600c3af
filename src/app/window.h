/* The main window: the start page, or one document's editor beside its results. */
#pragma once

#include "app/solver.h"

#include <adwaita.h>

#define HO_TYPE_WINDOW (ho_window_get_type())
G_DECLARE_FINAL_TYPE(HoWindow, ho_window, HO, WINDOW, AdwApplicationWindow)

/* Not yet shown. */
HoWindow *ho_window_new(GtkApplication *application);
/* Gives the windows' actions their keys. Call it once. */
void ho_window_set_accelerators(GtkApplication *application);

HoDocument *ho_window_get_document(HoWindow *self);
HoSolver *ho_window_get_solver(HoWindow *self);

void ho_window_open_example(HoWindow *self, const char *name);
