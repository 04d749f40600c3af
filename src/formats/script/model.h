/* State-space models in a script: ss(), c2d() and their Python relatives. A model is a record with
 * A, B, C, D and Ts, which is 0 in continuous time and −1 if not known, and perhaps StateName,
 * InputName and OutputName. */
#pragma once

#include "formats/script/value.h"

/* A model that the script made, which may be the plant. */
typedef struct {
    const char *name; /* NULL if it was never assigned */
    guint line;
    HoValue *model; /* or the unknown that it has become */
    double dt;      /* that c2d() sampled it with, or 0 */
} HoModelNote;

/* The name under which a model keeps a property, "" for one that does not affect the plant, or
 * NULL for one that is not supported. */
const char *ho_model_find_field(const char *name);
HoValue *ho_unknown_property(HoScript *script, const char *name);
/* Call when `value` gets a name, which must outlive the script. */
void ho_model_note_assignment(HoScript *script, const char *name, HoValue *value);
