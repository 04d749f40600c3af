#include "formats/installation.h"

#include "config.h"

#include <glib/gi18n.h>
#include <locale.h>

/* A program in a build folder lies two levels down, beside no installed files. */
static char *dup_dir(const char *in_build_folder, const char *installed)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    if (!program)
        return g_strdup(installed);
    g_autofree char *root = g_canonicalize_filename("../../..", program);
    g_autofree char *mark = g_build_filename(root, "meson-info", NULL);
    return g_file_test(mark, G_FILE_TEST_IS_DIR) ? g_build_filename(root, in_build_folder, NULL)
                                                 : g_strdup(installed);
}

void ho_installation_init_locale(void)
{
    g_autofree char *dir = dup_dir("po", HO_LOCALEDIR);
    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, dir);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}

char *ho_installation_dup_schema_dir(void)
{
    return dup_dir("data", HO_SCHEMADIR);
}
