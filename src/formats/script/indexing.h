/* A(2, :) in MATLAB, A[1, :] in Python, and assignment to them. `subscripts` is a list. */
#pragma once

#include "formats/script/value.h"

HoValue *ho_value_index(HoScript *script, HoValue *value, const HoValue *subscripts);
/* Returns `target`, changed in place, or what takes its place. */
HoValue *ho_value_assign_index(HoScript *script, HoValue *target, const HoValue *subscripts,
                               HoValue *value);
/* MATLAB's `end` in subscript number `position` of `count`. */
gsize ho_value_get_extent(const HoValue *value, guint position, guint count);
