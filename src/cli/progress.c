#include "cli/progress.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#define FIRST_DELAY (300 * G_TIME_SPAN_MILLISECOND)
#define INTERVAL (100 * G_TIME_SPAN_MILLISECOND)
#define ERASE_LINE "\r\033[K"

static const char bar[] = "====================";
static gint64 next_time;
static volatile sig_atomic_t shown;

static void show(const char *stage, double fraction, G_GNUC_UNUSED gpointer data)
{
    gint64 now = g_get_monotonic_time();
    if (now < next_time)
        return;
    next_time = now + INTERVAL;
    shown = TRUE;
    int length = (int)sizeof bar - 1;
    fprintf(stderr, ERASE_LINE "[%-*.*s] %3d %%  %s", length, (int)(fraction * length), bar,
            (int)(100 * fraction), stage);
}

HoProgressFunc ho_progress_get_func(void)
{
    next_time = g_get_monotonic_time() + FIRST_DELAY;
    return isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0 ? show : NULL;
}

void ho_progress_erase(void)
{
    if (shown && write(STDERR_FILENO, ERASE_LINE, sizeof ERASE_LINE - 1) >= 0)
        shown = FALSE;
}
