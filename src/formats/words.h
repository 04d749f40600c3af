/* Lists of words, written as one string. */
#pragma once

#include <glib.h>

/* Whether `word` is one of `words`, which have spaces between them. */
gboolean ho_word_in(const char *word, const char *words);
