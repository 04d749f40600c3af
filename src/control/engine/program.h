/* What the linear programs of all design states have in common: the condition for rest, with the
 * states eliminated. The variables v are u(t) in regulation and u(t) − u(t+1) in tracking, so that
 * the cost is ‖v‖₁ in both. */
#pragma once

#include "control/design.h"
#include "control/engine/split.h"
#include "numeric/row-space.h"

typedef struct {
    const HoDesign *design; /* for the mode and the limits */
    const HoSplit *split;
    HoMatrix *miss_units; /* n: the condition's rows are divided by these */
    HoRowSpace *rest;     /* rest is Q·v = b */
} HoProgram;

/* Below this, the part of a mode that the inputs reach on its own is taken for round-off. */
#define HO_PROGRAM_FLOOR 1e-13

/* Borrows both. NULL if the numbers overflow or the job was stopped. */
HoProgram *ho_program_new(const HoDesign *design, const HoSplit *split, double floor,
                          const HoJob *job);
void ho_program_free(HoProgram *program);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HoProgram, ho_program_free)

/* The b for `start`. `stranded`, unless NULL, gets the share of its miss that no input can cancel.
 */
HoMatrix *ho_program_dup_demand(const HoProgram *program, const HoMatrix *start, double *stranded);
/* The change in Q·v that cancels the `miss` that `v` has left, as far as it is not round-off. */
HoMatrix *ho_program_dup_correction(const HoProgram *program, const HoMatrix *v,
                                    const HoMatrix *miss);

/* N×m: the inputs that `v` stands for. */
HoMatrix *ho_program_dup_inputs(const HoProgram *program, const HoMatrix *v);
/* Turns mN coefficients of the inputs into those of v. */
void ho_program_convert_row(const HoProgram *program, double *row);
