/* An error of the model in per cent, which can be typed or dragged. */
#pragma once

#include "app/editor/part.h"

#define HO_TYPE_ERROR_SLIDER (ho_error_slider_get_type())
G_DECLARE_FINAL_TYPE(HoErrorSlider, ho_error_slider, HO, ERROR_SLIDER, HoPart)
