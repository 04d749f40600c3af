/* The shortest decimal that reads back as a given double. The C library has no such conversion, and
 * trying printf at rising precision is ten times slower and misses it at some powers of two. */
#pragma once

#include <glib.h>

/* digits · 10^exponent. */
typedef struct {
    guint64 digits; /* at most 17, and the last is not 0 */
    int exponent;
} HoDecimal;

/* `value` is finite and positive. Of several that are as short, it gives the nearest. */
HoDecimal ho_shortest_decimal(double value);
