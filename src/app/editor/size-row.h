/* The numbers of states, inputs and outputs. */
#pragma once

#include "app/editor/part.h"

#define HO_TYPE_SIZE_ROW (ho_size_row_get_type())
G_DECLARE_FINAL_TYPE(HoSizeRow, ho_size_row, HO, SIZE_ROW, HoPart)
