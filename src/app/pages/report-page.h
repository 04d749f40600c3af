/* The result's evidence and warnings, and the plant's poles. */
#pragma once

#include "app/pages/page.h"

#define HO_TYPE_REPORT_PAGE (ho_report_page_get_type())
G_DECLARE_FINAL_TYPE(HoReportPage, ho_report_page, HO, REPORT_PAGE, HoPage)
