/* A line on standard error that shows how far a long computation has come. */
#pragma once

#include "numeric/job.h"

/* NULL unless standard error is a terminal. Nothing shows in the first moments after this call. */
HoProgressFunc ho_progress_get_func(void);
/* Call this before printing anything else. It is safe in a signal handler. */
void ho_progress_erase(void);
