/* libFuzzer's way in. The program's name says which target it is. */
#include "fuzz/targets.h"
#include "numeric/linalg.h"

static FuzzTarget target;

int LLVMFuzzerInitialize(G_GNUC_UNUSED const int *argc, char **const *argv)
{
    g_autofree char *program = g_path_get_basename(**argv);
    for (const NamedTarget *named = fuzz_targets; named->name; named++)
        if (g_str_has_suffix(program, named->name))
            target = named->run;
    g_assert_nonnull(target);
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    ho_linalg_init();
    return 0;
}

int LLVMFuzzerTestOneInput(const guint8 *bytes, gsize length)
{
    target(bytes, length);
    return 0;
}
