/* A solve, told to a person. */
#pragma once

#include "cli/study.h"

void ho_summary_print(const HoStudy *study, const HoArguments *arguments);
