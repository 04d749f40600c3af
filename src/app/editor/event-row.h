/* One kick or reference step: its signal, its value and its step. */
#pragma once

#include "app/editor/part.h"

#define HO_TYPE_EVENT_ROW (ho_event_row_get_type())
G_DECLARE_FINAL_TYPE(HoEventRow, ho_event_row, HO, EVENT_ROW, HoPart)

/* `values` is the field of the events' values, and `names` lists the signals. Not yet bound. */
GtkWidget *ho_event_row_new(const HoField *values, guint index, GListModel *names);
/* The field of the steps that go with `values`. */
const HoField *ho_event_row_get_times(const HoField *values);
