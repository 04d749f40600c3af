#include "gui/editor/driver.h"

#include "gui/desktop.h"

GtkWindow *editor_open(const char *example)
{
    GtkWindow *window = gui_open(example);
    if (!example)
        gtk_widget_activate_action(GTK_WIDGET(window), "win.new", NULL);
    g_object_set(gui_get_solver(window), "live", FALSE, NULL);
    editor_grid(window, "A");
    return window;
}

const HoDesign *editor_design(GtkWindow *window)
{
    return ho_document_get_design(gui_get_document(window));
}

guint editor_count_bad(GtkWindow *window)
{
    return ho_document_get_bad_cells(gui_get_document(window))->len;
}

HoGrid *editor_grid(GtkWindow *window, const char *key)
{
    GtkWidget *grid = gui_find(gui_find(window, "editor"), key);
    GUI_WAIT_UNTIL(gtk_widget_get_width(grid) > 0);
    return HO_GRID(grid);
}

void editor_focus(GtkWindow *window, const char *key, gsize row, gsize col)
{
    ho_grid_focus_cell(editor_grid(window, key), row, col);
}

void editor_enter(GtkWindow *window, const char *name, const char *text)
{
    gtk_widget_grab_focus(gui_find(gui_find(window, "editor"), name));
    gui_press("ctrl+a BackSpace");
    g_autofree char *line = g_strconcat(text, "\r", NULL);
    gui_type(line);
}

static void set_flag(gboolean *flag)
{
    *flag = TRUE;
}

void editor_paste(GtkWindow *window, const char *text)
{
    gboolean changed = FALSE;
    gulong handler = g_signal_connect_swapped(gui_get_document(window), "changed",
                                              G_CALLBACK(set_flag), &changed);
    gui_set_clipboard(text);
    gui_press("ctrl+v");
    GUI_WAIT_UNTIL(changed);
    g_signal_handler_disconnect(gui_get_document(window), handler);
}

static graphene_point_t locate(GtkWidget *widget, double x, double y, GtkWidget *frame)
{
    graphene_point_t point;
    g_assert_true(
        gtk_widget_compute_point(widget, frame, &GRAPHENE_POINT_INIT((float)x, (float)y), &point));
    return point;
}

void editor_point(gpointer widget, double x, double y, const char *commands)
{
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(widget));
    GtkWidget *scroller = gtk_widget_get_ancestor(widget, GTK_TYPE_SCROLLED_WINDOW);
    gui_wait_drawn(window);
    if (scroller) {
        GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller));
        double top = gtk_adjustment_get_value(scroll) + locate(widget, x, y, scroller).y;
        gtk_adjustment_clamp_page(scroll, top - 10, top + 10);
        gui_wait_drawn(window);
    }
    graphene_point_t point = locate(widget, x, y, GTK_WIDGET(window));
    double left, top;
    gtk_native_get_surface_transform(GTK_NATIVE(window), &left, &top);
    g_autofree char *line =
        g_strdup_printf("xdotool getactivewindow mousemove --window %%1 %d %d %s",
                        (int)(point.x + left), (int)(point.y + top), commands);
    g_auto(GStrv) argv = g_strsplit(g_strchomp(line), " ", -1);
    g_autoptr(GSubprocess) xdotool = desktop_spawn(G_SUBPROCESS_FLAGS_NONE, (const char **)argv);
    g_assert_true(g_subprocess_wait_check(xdotool, NULL, NULL));
    gdk_display_sync(gdk_display_get_default());
    /* GTK holds motion back until the next frame. */
    gui_wait_drawn(window);
    gui_wait_drawn(window);
}

void editor_point_at_cell(HoGrid *grid, gsize row, gsize col, const char *commands)
{
    graphene_rect_t cell = ho_grid_get_cell_bounds(grid, row, col);
    graphene_point_t middle;
    graphene_rect_get_center(&cell, &middle);
    editor_point(grid, middle.x, middle.y, commands);
}
