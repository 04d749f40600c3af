/* The JSON report of a solve. docs/command-line.md lists its keys. */
#pragma once

#include "cli/study.h"

void ho_report_print(const HoStudy *study);
