/* What --help prints. */
#pragma once

#include "cli/options.h"

/* For HO_COMMAND_NONE, every command and every option. */
void ho_help_print(HoCommand command);
