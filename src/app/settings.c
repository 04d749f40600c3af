#include "app/settings.h"

#include "config.h"
#include "formats/installation.h"

static GSettings *open_settings(void)
{
    g_autofree char *dir = ho_installation_dup_schema_dir();
    g_autoptr(GSettingsSchemaSource) source =
        g_settings_schema_source_new_from_directory(dir, NULL, FALSE, NULL);
    g_autoptr(GSettingsSchema) schema =
        source ? g_settings_schema_source_lookup(source, HO_APP_ID, FALSE) : NULL;
    return schema ? g_settings_new_full(schema, NULL, NULL) : g_settings_new(HO_APP_ID);
}

GSettings *ho_settings_get(void)
{
    static GSettings *settings;
    if (!settings)
        settings = open_settings();
    return settings;
}
