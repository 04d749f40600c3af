#include "app/application.h"
#include "formats/installation.h"

int main(int argc, char **argv)
{
    ho_installation_init_locale();
    g_autoptr(HoApplication) application = ho_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
