#include "app/settings.h"
#include "app/window-private.h"
#include "control/examples.h"

G_DEFINE_FINAL_TYPE(HoWindow, ho_window, ADW_TYPE_APPLICATION_WINDOW)

static void on_document_changed(HoWindow *self)
{
    g_autofree char *name = ho_document_dup_name(self->document);
    gtk_window_set_title(GTK_WINDOW(self), name);
    adw_window_title_set_title(self->heading, name);
    ho_window_update_actions(self);
}

static void on_toast(HoWindow *self, AdwToast *toast)
{
    adw_toast_overlay_add_toast(self->toasts, g_object_ref(toast));
}

static void on_presentation_changed(HoWindow *self)
{
    gboolean presentation;
    g_object_get(self->result_view, "presentation", &presentation, NULL);
    gtk_widget_set_visible(self->sidebar, !presentation);
    gtk_widget_set_visible(self->result_header, !presentation);
    g_object_set(self, "fullscreened", presentation, NULL);
}

static void restore_layout(HoWindow *self)
{
    GSettings *settings = ho_settings_get();
    int width, height;
    g_settings_get(settings, "window-size", "(ii)", &width, &height);
    gtk_window_set_default_size(GTK_WINDOW(self), width, height);
    gtk_paned_set_position(self->paned, g_settings_get_int(settings, "sidebar-width"));
}

static void ho_window_dispose(GObject *object)
{
    HoWindow *self = HO_WINDOW(object);
    if (self->solver) {
        g_signal_handlers_disconnect_by_data(self->document, self);
        ho_solver_cancel(self->solver);
    }
    G_OBJECT_CLASS(ho_window_parent_class)->dispose(object);
    g_clear_object(&self->solver);
    g_clear_object(&self->document);
}

static void ho_window_class_init(HoWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = ho_window_dispose;
    g_type_ensure(HO_TYPE_EDITOR);
    g_type_ensure(HO_TYPE_RESULT_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/io/github/handsoff/Handsoff/window.ui");
    gtk_widget_class_bind_template_child(widget_class, HoWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, HoWindow, paned);
    gtk_widget_class_bind_template_child(widget_class, HoWindow, sidebar);
    gtk_widget_class_bind_template_child(widget_class, HoWindow, heading);
    gtk_widget_class_bind_template_child(widget_class, HoWindow, editor);
    gtk_widget_class_bind_template_child(widget_class, HoWindow, result_header);
    gtk_widget_class_bind_template_child(widget_class, HoWindow, switcher);
    gtk_widget_class_bind_template_child(widget_class, HoWindow, export_button);
    gtk_widget_class_bind_template_child(widget_class, HoWindow, result_view);
    gtk_widget_class_bind_template_callback(widget_class, on_toast);
    gtk_widget_class_bind_template_callback(widget_class, on_presentation_changed);
}

static void ho_window_init(HoWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->document = ho_document_new();
    self->solver = ho_solver_new(self->document);
    g_settings_bind(ho_settings_get(), "live", self->solver, "live", G_SETTINGS_BIND_GET);
    ho_editor_bind(self->editor, self->document);
    ho_result_view_bind(self->result_view, self->document, self->solver);
    adw_view_switcher_title_set_stack(self->switcher, ho_result_view_get_stack(self->result_view));
    gtk_menu_button_set_menu_model(self->export_button,
                                   ho_result_view_get_export_menu(self->result_view));
    ho_window_add_actions(self);
    restore_layout(self);
    g_signal_connect_swapped(self->document, "changed", G_CALLBACK(on_document_changed), self);
    on_document_changed(self);
}

HoWindow *ho_window_new(GtkApplication *application)
{
    return g_object_new(HO_TYPE_WINDOW, "application", application, NULL);
}

HoDocument *ho_window_get_document(HoWindow *self)
{
    return self->document;
}

HoSolver *ho_window_get_solver(HoWindow *self)
{
    return self->solver;
}

void ho_window_open_example(HoWindow *self, const char *name)
{
    HoDesign *design = ho_examples_build(name, NULL);
    g_return_if_fail(design);
    ho_examples_translate(design);
    ho_document_reset(self->document, design, NULL);
    ho_solver_solve(self->solver);
}
