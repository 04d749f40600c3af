/* An entry for one number of a field. It takes what a cell takes, and keeps bad text likewise. */
#pragma once

#include "app/editor/part.h"

#define HO_TYPE_NUMBER_ENTRY (ho_number_entry_get_type())
G_DECLARE_FINAL_TYPE(HoNumberEntry, ho_number_entry, HO, NUMBER_ENTRY, HoPart)

/* Which event it edits, for a field of events. Call it before binding. */
void ho_number_entry_set_row(HoNumberEntry *self, gsize row);
/* What an empty entry shows. */
void ho_number_entry_set_placeholder(HoNumberEntry *self, const char *text);
