/* Work in the background for a widget, which may stop it, or go away, at any time. The other files
 * of this folder are the kinds of work. None of them knows GTK. */
#pragma once

#include "numeric/job.h"

typedef struct {
    /* On a thread of its own. */
    void (*run)(gpointer data, const HoJob *job);
    /* On the main thread, unless the chore was stopped. `tick` is optional, and is called ten times
     * a second until the work is done. */
    void (*tick)(gpointer owner, gpointer data);
    void (*done)(gpointer owner, gpointer data);
    GDestroyNotify free_data;
} HoChoreSteps;

typedef struct HoChore HoChore;

/* Takes `data`, and stops any chore in `*slot`. The slot holds the new one until it is done or
 * stopped, so `owner` must stop it before it goes. */
void ho_chore_start(HoChore **slot, const HoChoreSteps *steps, gpointer owner, gpointer data);
/* Does not wait. The slot may be empty. */
void ho_chore_stop(HoChore **slot);
/* NULL for NULL. Only what `run` leaves alone may be read. */
gpointer ho_chore_get_data(const HoChore *chore);
