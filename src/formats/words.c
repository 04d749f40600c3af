#include "formats/words.h"

gboolean ho_word_in(const char *word, const char *words)
{
    while (*words) {
        const char *c = word;
        while (*c && *c != ' ' && *c == *words)
            c++, words++;
        if (!*c && (!*words || *words == ' '))
            return TRUE;
        while (*words && *words++ != ' ')
            continue;
    }
    return FALSE;
}
