/* What a long computation needs from whoever started it. Wherever a job is taken, NULL means no
 * limit and no reports. */
#pragma once

#include <gio/gio.h>

/* Called on any thread, though never on two at once. `stage` is a translated static string and
 * `fraction` runs from 0 to 1 within it. */
typedef void (*HoProgressFunc)(const char *stage, double fraction, gpointer data);

typedef struct {
    GCancellable *cancellable; /* borrowed, or NULL */
    gint64 deadline;           /* in g_get_monotonic_time(), or 0 */
    gsize threads;             /* the most to use; 0 for all cores */
    HoProgressFunc progress;   /* or NULL */
    gpointer progress_data;
} HoJob;

/* Cancelled, or past the deadline. */
gboolean ho_job_should_stop(const HoJob *job);
void ho_job_report(const HoJob *job, const char *stage, double fraction);
/* The same limits with no reports, for work that is one step of something larger. */
HoJob ho_job_silenced(const HoJob *job);
