/* Discrete or continuous, and the sample time. Says when discrete was only assumed. */
#pragma once

#include "app/editor/part.h"

#define HO_TYPE_TIME_BASE_ROW (ho_time_base_row_get_type())
G_DECLARE_FINAL_TYPE(HoTimeBaseRow, ho_time_base_row, HO, TIME_BASE_ROW, HoPart)
