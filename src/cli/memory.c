#include "cli/memory.h"

#include "cli/options.h"
#include "control/error.h"
#include "numeric/linalg.h"

#include <glib/gi18n.h>
#include <sched.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#define MEGABYTE ((gsize)1 << 20)
#define BLAS_BUFFER (130 * MEGABYTE)
/* A buffer, a stack and a heap of its own, and as much again for the work. */
#define ROOM_FOR_THREAD (512 * MEGABYTE)
#define PATIENCE 2 /* seconds of processor time */

static cpu_set_t all_cores;
static int exit_code;
static char last_words[256];

/* As it loads, OpenBLAS starts a thread for each core that it may run on. We use none of them. This
 * runs before any library's constructor, and too early for setenv() to last. */
__attribute__((no_sanitize("address", "thread", "undefined"))) static void hide_cores(void)
{
    int core = sched_getcpu();
    if (core < 0 || core >= CPU_SETSIZE || sched_getaffinity(0, sizeof all_cores, &all_cores) != 0)
        return;
    static cpu_set_t one_core;
    CPU_SET((size_t)core, &one_core);
    sched_setaffinity(0, sizeof one_core, &one_core);
}

__attribute__((used, section(".preinit_array"))) static void (*const at_load)(void) = hide_cores;

static gboolean is_capped(void)
{
    struct rlimit all, data;
    return getrlimit(RLIMIT_AS, &all) == 0 && getrlimit(RLIMIT_DATA, &data) == 0 &&
           (all.rlim_cur != RLIM_INFINITY || data.rlim_cur != RLIM_INFINITY);
}

static gboolean has_room(gsize size)
{
    void *room = mmap(NULL, size, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return room != MAP_FAILED && munmap(room, size) == 0;
}

/* Safe in a signal handler. */
static void give_up(G_GNUC_UNUSED int signal_number)
{
    G_GNUC_UNUSED ssize_t written = write(STDERR_FILENO, last_words, strlen(last_words));
    _exit(exit_code);
}

static void on_glib_error(const char *domain, GLogLevelFlags level, const char *message,
                          gpointer data)
{
    if (strstr(message, "failed to allocate"))
        give_up(0);
    g_log_default_handler(domain, level, message, data);
}

void ho_memory_init(int code)
{
    if (CPU_COUNT(&all_cores) > 0)
        sched_setaffinity(0, sizeof all_cores, &all_cores);
    exit_code = code;
    g_snprintf(last_words, sizeof last_words, HO_PROGRAM ": %s\n", _("Out of memory"));
    g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, on_glib_error, NULL);
    /* Input can still be read and refused. But to read some takes a factorisation, and then all
     * that tells of it is the time that OpenBLAS spends on trying. */
    if (!ho_memory_check(NULL)) {
        signal(SIGPROF, give_up);
        setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = PATIENCE}, NULL);
    }
}

gboolean ho_memory_check(GError **error)
{
    return !is_capped() || has_room(BLAS_BUFFER) ||
           ho_fail(error, HO_ERROR_TOO_LARGE,
                   _("Out of memory: the limit on this process leaves less than the %zu MB that "
                     "the next step needs"),
                   BLAS_BUFFER / MEGABYTE);
}

gboolean ho_memory_reserve(gsize *threads, GError **error)
{
    if (!is_capped())
        return TRUE;
    if (!ho_memory_check(error))
        return FALSE;
    /* OpenBLAS takes its buffer at the first factorisation, and keeps it. */
    g_autoptr(HoMatrix) one = ho_matrix_new_identity(1);
    ho_matrix_free(ho_linalg_solve(one, one));
    if (*threads == 0)
        *threads = g_get_num_processors();
    while (*threads > 1 && !has_room(*threads * ROOM_FOR_THREAD))
        --*threads;
    return TRUE;
}
