/* A file as Flatpak's document portal presents it: alone in $XDG_RUNTIME_DIR/doc/ID/. */
#include "gui/harness.h"

#include <glib/gstdio.h>

/* Whether Save As starts in the folder of a design that was saved there. */
static gboolean starts_in(const char *folder)
{
    g_autoptr(GFile) file = g_file_new_build_filename(g_get_user_runtime_dir(), folder, "x", NULL);
    g_autoptr(GFile) parent = g_file_get_parent(file);
    g_assert_no_errno(g_mkdir_with_parents(g_file_peek_path(parent), 0700));
    GtkWindow *window = gui_open("double-integrator");
    HoDocument *document = gui_get_document(window);
    ho_document_set_saved(document, file, ho_document_get_design(document));

    gui_press("ctrl+shift+s");
    g_autoptr(GFile) start =
        gtk_file_chooser_get_current_folder(GTK_FILE_CHOOSER(gui_wait_file_dialog(window)));
    gui_choose_file(window, NULL);
    gui_close(window);
    return start && g_file_equal(start, parent);
}

static void test_first_folder(void)
{
    g_assert_true(starts_in("designs"));
    g_assert_false(starts_in("doc/356e9d8a"));
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    g_test_add_func("/portal/first-folder", test_first_folder);
    return gui_run();
}
