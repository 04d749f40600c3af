#include "cli/remedy-options.h"

#include "cli/options.h"
#include "formats/number.h"
#include "formats/plain-text.h"

#include <math.h>
#include <string.h>

#define PLAIN_IN_A_SHELL G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "+-.,"

static void add_option(GStrvBuilder *words, HoOption option, const char *value)
{
    g_strv_builder_add_many(words, ho_option_get_name(option), value, NULL);
}

static void add_number(GStrvBuilder *words, HoOption option, double value)
{
    char text[HO_NUMBER_SIZE];
    add_option(words, option, ho_number_format(text, value));
}

static void append_list(GString *text, const double *values, gsize count, gsize stride)
{
    for (gsize i = 0; i < count; i++) {
        g_string_append(text, i > 0 ? "," : "");
        ho_number_append(text, values[i * stride]);
    }
}

/* Every `stride`-th of `values`: only the first, if they are all the same. */
static void add_list(GStrvBuilder *words, HoOption option, const double *values, gsize count,
                     gsize stride)
{
    gboolean same = TRUE;
    for (gsize i = 1; i < count; i++)
        same &= values[i * stride] == values[0];
    g_autoptr(GString) text = g_string_new(NULL);
    append_list(text, values, same ? 1 : count, stride);
    add_option(words, option, text->str);
}

static void add_matrix(GStrvBuilder *words, HoOption option, const HoMatrix *matrix)
{
    g_autoptr(GString) text = g_string_new("[");
    for (gsize row = 0; row < matrix->rows; row++) {
        append_list(text, &HO_AT(matrix, row, 0), matrix->cols, 1);
        g_string_append_c(text, row + 1 < matrix->rows ? ';' : ']');
    }
    add_option(words, option, text->str);
}

static void add_basis(GStrvBuilder *words, const HoDesign *design)
{
    g_autoptr(HoMatrix) basis = ho_design_dup_basis(design);
    gboolean is_range = ho_matrix_is_diagonal(basis);
    for (gsize i = 0; i < basis->rows; i++)
        is_range &= HO_AT(basis, i, i) > 0;
    if (is_range)
        add_list(words, HO_OPTION_RANGE, basis->data, basis->rows, basis->cols + 1);
    else
        add_matrix(words, HO_OPTION_BASIS, basis);
}

static void add_limits(GStrvBuilder *words, const HoDesign *before, const HoDesign *after)
{
    for (HoSignal signal = 0; signal < HO_N_SIGNALS; signal++) {
        const HoMatrix *limits = after->limits[signal];
        HoOption option = (HoOption)(HO_OPTION_LIMIT_X + signal);
        if (ho_matrix_equal(before->limits[signal], limits))
            continue;
        if (limits)
            add_list(words, option, limits->data, limits->rows, 1);
        else
            add_number(words, option, INFINITY);
    }
}

static void add_outputs(GStrvBuilder *words, const HoDesign *design)
{
    const HoMatrix *reference = design->scenario->reference;
    add_matrix(words, HO_OPTION_C, design->plant->C);
    add_matrix(words, HO_OPTION_D, design->plant->D);
    GStrv names = design->plant->names[HO_SIGNAL_OUTPUT];
    g_autofree char *letters = names ? g_strjoinv("", names) : NULL;
    if (letters && *letters && !strchr(letters, ',')) {
        g_autofree char *list = g_strjoinv(",", names);
        add_option(words, HO_OPTION_OUTPUTS, list);
    }
    if (reference)
        add_list(words, HO_OPTION_REFERENCE, reference->data, reference->rows, 1);
}

GStrv ho_remedy_options_new(const HoDesign *before, const HoDesign *after)
{
    const HoPlant *old = before->plant, *new = after->plant;
    if (!ho_matrix_equal(old->A, new->A) || !ho_matrix_equal(old->B, new->B))
        return NULL;
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    if (!ho_matrix_equal(old->C, new->C) || !ho_matrix_equal(old->D, new->D))
        add_outputs(words, after);
    if (old->time != new->time)
        add_option(words, new->time == HO_TIME_DISCRETE ? HO_OPTION_DISCRETE : HO_OPTION_CONTINUOUS,
                   NULL);
    if (old->dt != new->dt)
        add_number(words, HO_OPTION_DT, new->dt);
    if (before->mode != after->mode)
        add_option(words, HO_OPTION_MODE, ho_mode_get_id(after->mode));
    if (before->horizon != after->horizon)
        add_number(words, HO_OPTION_HORIZON, (double)after->horizon);
    add_limits(words, before, after);
    if (!ho_matrix_equal(before->basis, after->basis))
        add_basis(words, after);
    if (before->fit_x0 != after->fit_x0)
        add_option(words, after->fit_x0 ? HO_OPTION_FIT_X0 : HO_OPTION_NO_FIT_X0, NULL);
    const HoMatrix *x0 = after->scenario->x0;
    if (x0 && !ho_matrix_equal(before->scenario->x0, x0)) {
        g_autoptr(GString) text = g_string_new(NULL);
        append_list(text, x0->data, x0->rows, 1);
        add_option(words, HO_OPTION_X0, text->str);
    }
    return g_strv_builder_end(words);
}

char *ho_remedy_options_join(char *const *words)
{
    GString *line = g_string_new(NULL);
    for (; *words; words++) {
        g_autofree char *flat = ho_text_flatten(*words);
        g_autofree char *quoted = flat[strspn(flat, PLAIN_IN_A_SHELL)] ? g_shell_quote(flat) : NULL;
        g_string_append_printf(line, "%s%s", line->len > 0 ? " " : "", quoted ? quoted : flat);
    }
    return g_string_free(line, FALSE);
}
