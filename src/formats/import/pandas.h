/* What pandas adds to a table when it prints one. */
#pragma once

/* The table with its wrapped pieces side by side, and without the line that gives its size. NULL
 * if `text` has neither, or if its pieces do not fit together. */
char *ho_pandas_unwrap(const char *text);
