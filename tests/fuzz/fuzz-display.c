#include "formats/import/readers.h"
#include "fuzz/targets.h"

void fuzz_display(const guint8 *bytes, gsize length)
{
    gboolean (*const readers[])(const char *, HoWorkspace *,
                                GError **) = {ho_display_read, ho_latex_read, ho_octave_text_read};
    g_autofree char *text = dup_reader_text(bytes, length);
    for (gsize i = 0; text && i < G_N_ELEMENTS(readers); i++) {
        g_autoptr(HoWorkspace) workspace = ho_workspace_new();
        GError *error = NULL;
        gboolean read = readers[i](text, workspace, &error);
        check_outcome(read, &error);
        if (read)
            check_workspace(workspace);
    }
}
