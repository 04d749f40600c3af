/* The heatmap of the gains, any of which can be shown alone and copied. */
#pragma once

#include "app/pages/page.h"

#define HO_TYPE_COMPENSATOR_PAGE (ho_compensator_page_get_type())
G_DECLARE_FINAL_TYPE(HoCompensatorPage, ho_compensator_page, HO, COMPENSATOR_PAGE, HoPage)
