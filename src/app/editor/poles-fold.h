/* The plant's poles and whether it is reachable, found off the main thread after each change. */
#pragma once

#include "app/editor/part.h"

#define HO_TYPE_POLES_FOLD (ho_poles_fold_get_type())
G_DECLARE_FINAL_TYPE(HoPolesFold, ho_poles_fold, HO, POLES_FOLD, HoPart)
