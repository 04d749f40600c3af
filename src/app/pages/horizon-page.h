/* Cost, peak input and idle share against the horizon, of which a click picks one. */
#pragma once

#include "app/pages/page.h"

#define HO_TYPE_HORIZON_PAGE (ho_horizon_page_get_type())
G_DECLARE_FINAL_TYPE(HoHorizonPage, ho_horizon_page, HO, HORIZON_PAGE, HoPage)
