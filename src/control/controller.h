/* Whatever chooses the input in a run. Each borrows what it is made from. */
#pragma once

#include "control/compensator.h"

typedef struct HoController HoController;

HoController *ho_controller_new_compensator(const HoCompensator *compensator);
/* u = Us·r − K·(x − Xs·r), with the steady state of `feedforward`. */
HoController *ho_controller_new_static(const HoMatrix *K, const HoCompensator *feedforward);
/* u = Us·r + the next row of `plan` while there is one, whatever the state. */
HoController *ho_controller_new_playback(const HoMatrix *plan, const HoCompensator *feedforward);
void ho_controller_free(HoController *controller);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HoController, ho_controller_free)

/* Writes the next u from the measured x. `r` is NULL in regulation. */
void ho_controller_step(HoController *controller, const HoMatrix *x, const HoMatrix *r, double *u);
