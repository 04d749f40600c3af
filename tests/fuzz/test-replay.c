/* Runs each fuzz target on its samples, whole and cut short, with any compiler. */
#include "fuzz/targets.h"
#include "numeric/linalg.h"

#define CUTS 8

static void test_replay(gconstpointer data)
{
    const NamedTarget *target = data;
    const char *folder = g_test_get_filename(G_TEST_DIST, "fuzz", "samples", target->name, NULL);
    g_autoptr(GDir) samples = g_dir_open(folder, 0, NULL);
    guint count = 0;
    for (const char *name; (name = g_dir_read_name(samples)); count++) {
        g_autofree char *path = g_build_filename(folder, name, NULL), *bytes = NULL;
        gsize length = 0;
        g_assert_true(g_file_get_contents(path, &bytes, &length, NULL));
        for (gsize cut = 1; cut <= CUTS; cut++)
            target->run((const guint8 *)bytes, length * cut / CUTS);
    }
    g_assert_cmpuint(count, >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ho_linalg_init();
    for (const NamedTarget *target = fuzz_targets; target->name; target++) {
        g_autofree char *path = g_strconcat("/fuzz/", target->name, NULL);
        g_test_add_data_func(path, target, test_replay);
    }
    return g_test_run();
}
