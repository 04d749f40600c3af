/* Says what is wrong with the bad cells of its field, and is hidden while there are none. */
#pragma once

#include "app/editor/part.h"

#define HO_TYPE_FAULT_LABEL (ho_fault_label_get_type())
G_DECLARE_FINAL_TYPE(HoFaultLabel, ho_fault_label, HO, FAULT_LABEL, HoPart)
