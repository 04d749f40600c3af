/* The reasons for refusing a matrix that several readers share. Each is a translated clause, which
 * follows a place such as "Line 3: ". */
#pragma once

#include <glib.h>

/* Of one matrix that is read or worked out on the way: several times the largest plant's. */
#define HO_MAX_MATRIX_ENTRIES 250000

/* The start of a text, to quote in a message. It lasts to the end of the enclosing block. */
#define HO_EXCERPT_SIZE 48
#define HO_EXCERPT(text) ho_excerpt((char[HO_EXCERPT_SIZE]){0}, text)
const char *ho_excerpt(char buffer[HO_EXCERPT_SIZE], const char *text);

const char *ho_cause_get_complex(void);
const char *ho_cause_get_dimensions(void);
const char *ho_cause_get_elision(void);
const char *ho_cause_get_empty(void);
const char *ho_cause_get_object(void);
/* NULL if a matrix of that size may be read. */
char *ho_cause_dup_size(double rows, double cols);
