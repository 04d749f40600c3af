/* The part of the harness that finds widgets as a user would, by what they show. */
#include "gui/harness.h"

#include <string.h>

typedef gboolean (*Matcher)(GtkWidget *widget, gconstpointer wanted);

static GtkWidget *search(GtkWidget *widget, Matcher matches, gconstpointer wanted)
{
    if (!gtk_widget_get_mapped(widget))
        return NULL;
    GtkWidget *found = matches(widget, wanted) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = search(child, matches, wanted);
    return found;
}

static gboolean is_clickable(GtkWidget *widget)
{
    return GTK_IS_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget) ||
           g_str_equal(G_OBJECT_TYPE_NAME(widget), "GtkModelButton");
}

static gboolean is_label(GtkWidget *widget, gconstpointer text)
{
    return GTK_IS_LABEL(widget) && g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), text);
}

static gboolean has_title(GtkWidget *widget, const char *title)
{
    if (!ADW_IS_PREFERENCES_ROW(widget))
        return FALSE;
    g_autoptr(GString) own =
        g_string_new(adw_preferences_row_get_title(ADW_PREFERENCES_ROW(widget)));
    if (adw_preferences_row_get_use_underline(ADW_PREFERENCES_ROW(widget)))
        g_string_replace(own, "_", "", 1);
    return g_str_equal(own->str, title);
}

/* The labels in a button's menu are not its own. */
static gboolean has_label(GtkWidget *widget, const char *text)
{
    GtkWidget *label = is_clickable(widget) ? search(widget, is_label, text) : NULL;
    return label && gtk_widget_get_native(label) == gtk_widget_get_native(widget);
}

static gboolean has_name(GtkWidget *widget, gconstpointer name)
{
    return g_strcmp0(gtk_buildable_get_buildable_id(GTK_BUILDABLE(widget)), name) == 0 ||
           g_str_equal(gtk_widget_get_name(widget), name) ||
           g_strcmp0(gtk_widget_get_tooltip_text(widget), name) == 0 || has_title(widget, name) ||
           has_label(widget, name);
}

static gboolean has_type(GtkWidget *widget, gconstpointer type)
{
    return G_TYPE_CHECK_INSTANCE_TYPE(widget, *(const GType *)type);
}

static gboolean shows_text(GtkWidget *widget, gconstpointer text)
{
    return GTK_IS_LABEL(widget) && strstr(gtk_label_get_text(GTK_LABEL(widget)), text);
}

static GtkWidget *wait_for(gpointer root, Matcher matches, gconstpointer wanted, const char *what)
{
    GtkWidget *found;
    for (gint64 since = g_get_monotonic_time(); !(found = search(root, matches, wanted));)
        gui_wait_more(since, what);
    return found;
}

GtkWidget *gui_lookup(gpointer root, const char *name)
{
    return search(root, has_name, name);
}

GtkWidget *gui_find(gpointer root, const char *name)
{
    return wait_for(root, has_name, name, name);
}

GtkWidget *gui_find_type(gpointer root, GType type)
{
    return wait_for(root, has_type, &type, g_type_name(type));
}

gboolean gui_shows(gpointer root, const char *text)
{
    return search(root, shows_text, text) != NULL;
}

void gui_click(gpointer root, const char *name)
{
    GtkWidget *widget = gui_find(root, name);
    g_assert_true(gtk_widget_is_sensitive(widget));
    if (GTK_IS_MENU_BUTTON(widget))
        gtk_menu_button_popup(GTK_MENU_BUTTON(widget));
    else if (ADW_IS_EXPANDER_ROW(widget))
        g_object_set(widget, "expanded", !adw_expander_row_get_expanded(ADW_EXPANDER_ROW(widget)),
                     NULL);
    else if (GTK_IS_BUTTON(widget)) /* to activate it would click only after an animation */
        g_signal_emit_by_name(widget, "clicked");
    else
        g_assert_true(gtk_widget_activate(widget));
}
