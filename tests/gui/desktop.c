#include "gui/desktop.h"

#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>

#define SCREEN_WIDTH 1440
#define SCREEN_HEIGHT 900

static char *home;

static void end_with_parent(G_GNUC_UNUSED gpointer data)
{
    prctl(PR_SET_PDEATHSIG, SIGTERM);
}

GSubprocess *desktop_spawn(GSubprocessFlags flags, const char *const *argv)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(flags);
    g_subprocess_launcher_set_child_setup(launcher, end_with_parent, NULL, NULL);
    GSubprocess *process = g_subprocess_launcher_spawnv(launcher, argv, &error);
    g_assert_no_error(error);
    return process;
}

/* Returns the line that the server prints once it is ready. GSubprocess would start a thread, and
 * the environment may only change before there is one. */
static char *start_server(const char *const *argv)
{
    g_autoptr(GError) error = NULL;
    int output;
    g_spawn_async_with_pipes(NULL, (char **)argv, NULL,
                             G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                                 G_SPAWN_STDERR_TO_DEV_NULL,
                             end_with_parent, NULL, NULL, NULL, &output, NULL, &error);
    g_assert_no_error(error);
    GString *line = g_string_new(NULL);
    for (char c; read(output, &c, 1) == 1 && c != '\n';)
        g_string_append_c(line, c);
    if (line->len == 0)
        g_error("%s did not start", argv[0]);
    return g_string_free(line, FALSE);
}

static void isolate(void)
{
    static const char *const folders[] = {"XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME",
                                          "XDG_STATE_HOME", "XDG_RUNTIME_DIR", "HOME"};
    static const char *const settings[][2] = {
        {"ADW_DISABLE_PORTAL", "1"},     {"DBUS_SESSION_BUS_ADDRESS", "disabled:"},
        {"GDK_BACKEND", "x11"},          {"GDK_DEBUG", "gl-disable"},
        {"GIO_USE_VFS", "local"},        {"GIO_USE_VOLUME_MONITOR", "unix"},
        {"GSETTINGS_BACKEND", "memory"}, {"GSETTINGS_SCHEMA_DIR", GUI_SCHEMA_DIR},
        {"GSK_RENDERER", "cairo"},       {"GTK_A11Y", "test"},
        {"GTK_IM_MODULE", "simple"},
    };
    home = g_dir_make_tmp("handsoff-test-XXXXXX", NULL);
    g_assert_nonnull(home);
    for (gsize i = 0; i < G_N_ELEMENTS(folders); i++)
        g_setenv(folders[i], home, TRUE);
    for (gsize i = 0; i < G_N_ELEMENTS(settings); i++)
        g_setenv(settings[i][0], settings[i][1], TRUE);
}

void desktop_start(void)
{
    isolate();
    int scale = g_strcmp0(g_getenv("GDK_SCALE"), "2") == 0 ? 2 : 1;
    g_autofree char *screen =
        g_strdup_printf("%dx%dx24", scale * SCREEN_WIDTH, scale * SCREEN_HEIGHT);
    g_autofree char *number =
        start_server((const char *[]){"Xvfb", "-displayfd", "1", "-screen", "0", screen, "-dpi",
                                      "96", "-nolisten", "tcp", "-noreset", NULL});
    g_autofree char *display = g_strconcat(":", number, NULL);
    g_setenv("DISPLAY", display, TRUE);
    g_free(start_server((const char *[]){"openbox", "--sm-disable", "--startup", "echo up", NULL}));
}

static int remove_entry(const char *path, G_GNUC_UNUSED const struct stat *status,
                        G_GNUC_UNUSED int kind, G_GNUC_UNUSED struct FTW *place)
{
    return remove(path);
}

void desktop_clean(void)
{
    nftw(home, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

const char *desktop_get_home(void)
{
    return home;
}
