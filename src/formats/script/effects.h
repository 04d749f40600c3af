/* What a statement may change other than by assignment: A.fill(0), eval('A = 1'), or a call of a
 * function of the script's own that writes into its argument. Such variables become unknown. */
#pragma once

#include "formats/script/value.h"

typedef struct HoEffects HoEffects;

HoEffects *ho_effects_new(HoScript *script);
void ho_effects_free(HoEffects *effects);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HoEffects, ho_effects_free)

/* `definition` is a Python function, from `def` to the end of its body. */
void ho_effects_define(HoEffects *effects, HoSpan definition);
void ho_effects_apply(const HoEffects *effects, HoSpan statement);
