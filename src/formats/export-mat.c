#include "config.h"
#include "formats/atomic-write.h"
#include "formats/export-contents.h"

#include <errno.h>
#include <matio.h>

/* With no date in it, the same design gives the same bytes. */
#define DESCRIPTION "MATLAB 5.0 MAT-file, written by Handsoff " HO_VERSION

typedef struct {
    const HoSimulation *simulation;
    HoExportFlags flags;
} Contents;

/* A MAT-file goes column by column, so this takes the transpose. */
static gboolean write_variable(mat_t *file, const char *name, HoMatrix *transpose)
{
    g_autoptr(HoMatrix) columns = transpose;
    size_t dims[2] = {columns->cols, columns->rows};
    matvar_t *variable = Mat_VarCreate(name, MAT_C_DOUBLE, MAT_T_DOUBLE, 2, dims, columns->data,
                                       MAT_F_DONT_COPY_DATA);
    if (!variable)
        return FALSE;
    gboolean written = Mat_VarWrite(file, variable, MAT_COMPRESSION_ZLIB) == 0;
    Mat_VarFree(variable);
    return written;
}

/* Touches only the entries that can be other than zero, so most pages of F are never taken. */
static HoMatrix *transpose_gain(const HoCompensator *compensator, HoGain gain)
{
    HoMatrix *transpose = ho_matrix_new(ho_compensator_count_cols(compensator, gain),
                                        ho_compensator_count_rows(compensator, gain));
    for (gsize row = 0; row < transpose->cols; row++) {
        gsize col, end;
        for (ho_compensator_get_span(compensator, gain, row, &col, &end); col < end; col++)
            HO_AT(transpose, col, row) = ho_compensator_get_entry(compensator, gain, row, col);
    }
    return transpose;
}

static gboolean write_variables(mat_t *file, const Contents *contents)
{
    const HoResult *result = contents->simulation->result;
    gboolean written = write_variable(file, "A", ho_matrix_transpose(result->sampled->A)) &&
                       write_variable(file, "B", ho_matrix_transpose(result->sampled->B)) &&
                       write_variable(file, "C", ho_matrix_transpose(result->sampled->C)) &&
                       write_variable(file, "D", ho_matrix_transpose(result->sampled->D));
    for (HoGain gain = 0; gain < HO_N_GAINS && written; gain++)
        if (ho_export_includes(result->compensator, gain, contents->flags))
            written = write_variable(file, ho_gain_get_name(gain),
                                     transpose_gain(result->compensator, gain));
    double dt = ho_export_get_dt(contents->simulation);
    return written && write_variable(file, "dt", ho_matrix_new_filled(1, 1, dt));
}

static gboolean write_file(const char *path, gconstpointer data)
{
    mat_t *file = Mat_CreateVer(path, DESCRIPTION, MAT_FT_MAT5);
    if (!file)
        return FALSE;
    errno = 0;
    gboolean written = write_variables(file, data);
    gboolean closed = Mat_Close(file) == 0;
    /* matio does not check what fwrite() and fclose() return, so a full disk shows only here. */
    return written && closed && errno != ENOSPC && errno != EDQUOT && errno != EFBIG &&
           errno != EIO;
}

gboolean ho_export_mat(const HoSimulation *simulation, const char *path, HoExportFlags flags,
                       GError **error)
{
    g_autoptr(HoFileSet) files = ho_file_set_new();
    return ho_export_check_size(simulation->design, flags, error) &&
           ho_file_set_write_path(files, path, write_file, &(Contents){simulation, flags}, error) &&
           ho_file_set_commit(files, error);
}
