/* The plots of the simulation, with a time cursor and the plant's animation. */
#pragma once

#include "app/pages/page.h"

#define HO_TYPE_RESPONSE_PAGE (ho_response_page_get_type())
G_DECLARE_FINAL_TYPE(HoResponsePage, ho_response_page, HO, RESPONSE_PAGE, HoPage)
