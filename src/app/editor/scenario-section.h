/* The run that is simulated, and what may go wrong in it. */
#pragma once

#include "app/editor/part.h"

#define HO_TYPE_SCENARIO_SECTION (ho_scenario_section_get_type())
G_DECLARE_FINAL_TYPE(HoScenarioSection, ho_scenario_section, HO, SCENARIO_SECTION, HoPart)
