#include "app/window-private.h"

static void solve(HoWindow *self)
{
    ho_editor_commit(self->editor);
    ho_solver_solve(self->solver);
}

static void cancel(HoWindow *self)
{
    ho_solver_cancel(self->solver);
}

/* A box of text with the focus has a history of its own. */
static gboolean pass_to_text(HoWindow *self, const char *action)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    return GTK_IS_TEXT_VIEW(focus) && gtk_widget_activate_action(focus, action, NULL);
}

static void undo(HoWindow *self)
{
    if (pass_to_text(self, "text.undo"))
        return;
    ho_editor_commit(self->editor);
    ho_document_undo(self->document);
}

static void redo(HoWindow *self)
{
    if (pass_to_text(self, "text.redo"))
        return;
    ho_editor_commit(self->editor);
    ho_document_redo(self->document);
}

static const struct {
    const char *name;
    void (*activate)(HoWindow *self);
} commands[] = {
    {"solve", solve},
    {"cancel", cancel},
    {"undo", undo},
    {"redo", redo},
};

static const struct {
    const char *action;
    const char *keys[3];
} accelerators[] = {
    {"win.solve", {"<Control>Return", "<Control>KP_Enter"}},
    {"win.undo", {"<Control>z"}},
    {"win.redo", {"<Control><Shift>z", "<Control>y"}},
    {"win.presentation", {"F11"}},
};

void ho_window_set_accelerators(GtkApplication *application)
{
    for (gsize i = 0; i < G_N_ELEMENTS(accelerators); i++)
        gtk_application_set_accels_for_action(application, accelerators[i].action,
                                              accelerators[i].keys);
}

static void add_action(HoWindow *self, gpointer action)
{
    g_action_map_add_action(G_ACTION_MAP(self), action);
    g_object_unref(action);
}

void ho_window_add_actions(HoWindow *self)
{
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        GSimpleAction *action = g_simple_action_new(commands[i].name, NULL);
        g_signal_connect_swapped(action, "activate", G_CALLBACK(commands[i].activate), self);
        add_action(self, action);
    }
    add_action(self, g_property_action_new("presentation", self->result_view, "presentation"));
    ho_result_view_install_actions(self->result_view, GTK_WIDGET(self));
}

static void enable(HoWindow *self, const char *name, gboolean enabled)
{
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self), name);
    g_simple_action_set_enabled(G_SIMPLE_ACTION(action), enabled);
}

void ho_window_update_actions(HoWindow *self)
{
    enable(self, "undo", ho_document_can_undo(self->document));
    enable(self, "redo", ho_document_can_redo(self->document));
}
