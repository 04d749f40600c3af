/* The plant: its time base, sizes, matrices, poles and names. */
#pragma once

#include "app/editor/part.h"

#define HO_TYPE_PLANT_SECTION (ho_plant_section_get_type())
G_DECLARE_FINAL_TYPE(HoPlantSection, ho_plant_section, HO, PLANT_SECTION, HoPart)

/* Moves the keyboard focus to the first cell of A. */
void ho_plant_section_focus(HoPlantSection *self);
