#include "app/toast.h"

#include <glib/gi18n.h>

#define LEAST_SECONDS 4
#define LETTERS_A_SECOND 15

/* A toast's own title is markup, and is cut short where it should wrap. */
AdwToast *ho_toast_new(const char *text)
{
    AdwToast *toast = adw_toast_new("");
    adw_toast_set_custom_title(toast, g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE,
                                                   "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0,
                                                   "max-width-chars", 70, "margin-top", 6,
                                                   "margin-bottom", 6, NULL));
    adw_toast_set_timeout(toast, LEAST_SECONDS + (guint)g_utf8_strlen(text, -1) / LETTERS_A_SECOND);
    /* It is about what the user has just done, so it does not queue behind older ones. */
    adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
    return toast;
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
