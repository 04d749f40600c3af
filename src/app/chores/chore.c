#include "app/chores/chore.h"

#include "app/worker.h"

#define TICK_MILLISECONDS 100

struct HoChore {
    const HoChoreSteps *steps;
    gpointer data;
    GCancellable *cancellable;
    /* Only the main thread uses these, and only until the chore is stopped. */
    HoChore **slot;
    gpointer owner;
    guint tick_source;
};

static void work(gpointer data)
{
    const HoChore *chore = data;
    /* One core is left to the window and to the solver. */
    HoJob job = {.cancellable = chore->cancellable, .threads = MAX(g_get_num_processors(), 2) - 1};
    if (!ho_job_should_stop(&job))
        chore->steps->run(chore->data, &job);
}

static void finish(gpointer data)
{
    g_autofree HoChore *chore = data;
    if (!g_cancellable_is_cancelled(chore->cancellable)) {
        ho_chore_stop(chore->slot);
        chore->steps->done(chore->owner, chore->data);
    }
    chore->steps->free_data(chore->data);
    g_object_unref(chore->cancellable);
}

static gboolean on_tick(gpointer data)
{
    const HoChore *chore = data;
    chore->steps->tick(chore->owner, chore->data);
    return G_SOURCE_CONTINUE;
}

void ho_chore_start(HoChore **slot, const HoChoreSteps *steps, gpointer owner, gpointer data)
{
    ho_chore_stop(slot);
    HoChore *chore = *slot = g_new(HoChore, 1);
    *chore = (HoChore){steps, data, g_cancellable_new(), slot, owner, 0};
    if (steps->tick)
        chore->tick_source = g_timeout_add(TICK_MILLISECONDS, on_tick, chore);
    ho_worker_run(work, finish, chore);
}

void ho_chore_stop(HoChore **slot)
{
    HoChore *chore = g_steal_pointer(slot);
    if (!chore)
        return;
    g_clear_handle_id(&chore->tick_source, g_source_remove);
    g_cancellable_cancel(chore->cancellable);
}

gpointer ho_chore_get_data(const HoChore *chore)
{
    return chore ? chore->data : NULL;
}
