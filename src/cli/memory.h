/* Running under a cap on memory, such as `ulimit -v`. OpenBLAS maps 128 MB for each of its threads,
 * and where it cannot, it tries again for ever. */
#pragma once

#include <glib.h>

/* Call this first. From here on, a failed allocation ends the program with a message and the exit
 * status `code`, in place of an abort. */
void ho_memory_init(int code);
/* Before a solve: fails if the cap leaves no room for one, and lowers `threads`, where 0 is all
 * cores, to as many as it has room for. */
gboolean ho_memory_reserve(gsize *threads, GError **error);
