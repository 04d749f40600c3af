/* Edits one matrix as text, in any notation that can be imported. Text that cannot be read keeps
 * the dialog open, and says why. */
#pragma once

#include "app/editor/part.h"

#define HO_TYPE_TEXT_DIALOG (ho_text_dialog_get_type())
G_DECLARE_FINAL_TYPE(HoTextDialog, ho_text_dialog, HO, TEXT_DIALOG, AdwWindow)

void ho_text_dialog_show(GtkWindow *parent, HoDraft *draft, const HoField *field);
