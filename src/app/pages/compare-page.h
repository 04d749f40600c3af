/* The scenario under other controllers: their plots, their figures and what they show. */
#pragma once

#include "app/pages/page.h"

#define HO_TYPE_COMPARE_PAGE (ho_compare_page_get_type())
G_DECLARE_FINAL_TYPE(HoComparePage, ho_compare_page, HO, COMPARE_PAGE, HoPage)
