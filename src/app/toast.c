#include "app/toast.h"

#include <glib/gi18n.h>

AdwToast *ho_toast_new(const char *text)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);
    return adw_toast_new(markup);
}

AdwToast *ho_toast_new_with_undo(const char *text, HoDocument *document)
{
    AdwToast *toast = ho_toast_new(text);
    adw_toast_set_button_label(toast, _("_Undo"));
    adw_toast_set_action_name(toast, "win.undo");
    g_signal_connect_object(document, "changed", G_CALLBACK(adw_toast_dismiss), toast,
                            G_CONNECT_SWAPPED);
    return toast;
}
