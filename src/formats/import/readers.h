/* The readers, one for each kind of input. Each adds what it finds to `workspace`, and fails only
 * if the input as a whole cannot be read. Text is simplified first (decode.h). */
#pragma once

#include "formats/import/workspace.h"
#include "formats/script/lexer.h"

/* CSV and its relatives: tables with titles and labels, one or several. */
gboolean ho_sheet_read(const char *text, HoWorkspace *workspace, GError **error);

/* Scripts and literals; script-detect.h knows them. */
gboolean ho_script_read(const char *text, HoDialect dialect, HoWorkspace *workspace,
                        GError **error);

/* What MATLAB, Octave and Julia print for a matrix or a state-space model. */
gboolean ho_display_detect(const char *text);
gboolean ho_display_read(const char *text, HoWorkspace *workspace, GError **error);

gboolean ho_latex_detect(const char *text);
gboolean ho_latex_read(const char *text, HoWorkspace *workspace, GError **error);

/* What Octave's `save` writes by default. */
gboolean ho_octave_text_detect(const char *text);
gboolean ho_octave_text_read(const char *text, HoWorkspace *workspace, GError **error);

/* MAT-files of version 4 to 7.3. */
gboolean ho_mat_file_detect(const guint8 *bytes, gsize length);
gboolean ho_mat_file_read(const guint8 *bytes, gsize length, HoWorkspace *workspace,
                          GError **error);
