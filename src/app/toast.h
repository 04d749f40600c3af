/* Toasts of plain text. */
#pragma once

#include "app/document.h"

#include <adwaita.h>

AdwToast *ho_toast_new(const char *text);
/* With an Undo button for the edit that was just made. It leaves at the next edit. */
AdwToast *ho_toast_new_with_undo(const char *text, HoDocument *document);
