/* What the files of HoWindow share. */
#pragma once

#include "app/editor/editor.h"
#include "app/pages/result-view.h"
#include "app/window.h"

struct _HoWindow {
    AdwApplicationWindow parent;
    AdwToastOverlay *toasts;
    GtkPaned *paned;
    GtkWidget *sidebar;
    AdwWindowTitle *heading;
    HoEditor *editor;
    GtkWidget *result_header;
    AdwViewSwitcherTitle *switcher;
    GtkMenuButton *export_button;
    HoResultView *result_view;

    HoDocument *document;
    HoSolver *solver;
};

/* window-actions.c */
void ho_window_add_actions(HoWindow *self);
void ho_window_update_actions(HoWindow *self);
