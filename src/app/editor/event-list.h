/* The kicks or the reference steps, a row each. Its field is that of their values. */
#pragma once

#include "app/editor/part.h"

#define HO_TYPE_EVENT_LIST (ho_event_list_get_type())
G_DECLARE_FINAL_TYPE(HoEventList, ho_event_list, HO, EVENT_LIST, HoPart)
