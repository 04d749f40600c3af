#include "app/application.h"

#include "app/window.h"
#include "config.h"
#include "control/examples.h"

#include <glib/gi18n.h>

#define EXIT_USAGE 2

struct _HoApplication {
    AdwApplication parent;
};

G_DEFINE_FINAL_TYPE(HoApplication, ho_application, ADW_TYPE_APPLICATION)

static const GOptionEntry options[] = {
    {"example", 0, 0, G_OPTION_ARG_STRING, NULL, N_("Open a bundled example, such as cart-pole"),
     N_("NAME")},
    {"version", 0, 0, G_OPTION_ARG_NONE, NULL, N_("Print the version"), NULL},
    {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, NULL, NULL, N_("[FILE…]")},
    {0},
};

static int handle_local_options(G_GNUC_UNUSED GApplication *application, GVariantDict *given)
{
    if (g_variant_dict_contains(given, "version")) {
        g_print("handsoff %s\n", HO_VERSION);
        return EXIT_SUCCESS;
    }
    const char *example;
    g_autoptr(GError) error = NULL;
    if (g_variant_dict_lookup(given, "example", "&s", &example))
        ho_design_free(ho_examples_build(example, &error));
    if (!error)
        return -1;
    g_printerr("handsoff: %s\n", error->message);
    return EXIT_USAGE;
}

static int handle_command_line(GApplication *application, GApplicationCommandLine *command_line)
{
    GVariantDict *given = g_application_command_line_get_options_dict(command_line);
    HoWindow *window = ho_window_new(GTK_APPLICATION(application));
    const char *example;
    if (g_variant_dict_lookup(given, "example", "&s", &example))
        ho_window_open_example(window, example);
    gtk_window_present(GTK_WINDOW(window));
    return EXIT_SUCCESS;
}

static void start_up(GApplication *application)
{
    G_APPLICATION_CLASS(ho_application_parent_class)->startup(application);
    gtk_window_set_default_icon_name(HO_APP_ID);
    ho_window_set_accelerators(GTK_APPLICATION(application));
}

static void ho_application_class_init(HoApplicationClass *klass)
{
    GApplicationClass *application_class = G_APPLICATION_CLASS(klass);
    application_class->handle_local_options = handle_local_options;
    application_class->command_line = handle_command_line;
    application_class->startup = start_up;
}

static void ho_application_init(HoApplication *self)
{
    g_set_application_name("Handsoff");
    g_application_add_main_option_entries(G_APPLICATION(self), options);
    g_application_set_option_context_summary(G_APPLICATION(self),
                                             _("Design sparse feedback controllers"));
}

HoApplication *ho_application_new(void)
{
    return g_object_new(HO_TYPE_APPLICATION, "application-id", HO_APP_ID, "flags",
                        G_APPLICATION_HANDLES_COMMAND_LINE, "resource-base-path",
                        "/io/github/handsoff/Handsoff", NULL);
}
