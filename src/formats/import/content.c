#include "formats/import/content.h"

#include "formats/design-file.h"
#include "formats/import/decode.h"
#include "formats/import/readers.h"
#include "formats/import/script-detect.h"

#include <glib/gi18n.h>
#include <string.h>

/* Kinds that people try, and what to do about each. */
static gboolean check_signature(const guint8 *bytes, gsize length, GError **error)
{
    const char *workbook = _("This is a workbook or an archive. Save the sheet as CSV, or copy "
                             "its cells and paste them");
    const char *octave = _("This file is compressed, or in one of Octave's own binary formats. "
                           "Unpack it, or save it with save -v7");
    const char *const advice[][2] = {
        {"PK\3\4", workbook},
        {"\xd0\xcf\x11\xe0", workbook},
        {"Octave-1-", octave},
        {"\x1f\x8b", octave},
        {"\x89HDF", octave},
        {"%PDF-", _("This is a PDF file. Copy the matrix in a PDF viewer, and paste it")},
        {"\x93NUMPY", _("This is NumPy's binary format. Save the matrix with numpy.savetxt or "
                        "scipy.io.savemat")},
        {"%%MatrixMarket", _("This is a Matrix Market file. Save the full matrix as CSV")},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(advice); i++)
        if (length >= strlen(advice[i][0]) &&
            memcmp(bytes, advice[i][0], strlen(advice[i][0])) == 0)
            return ho_fail(error, HO_ERROR_UNSUPPORTED, "%s", advice[i][1]);
    return TRUE;
}

/* Other JSON, such as {"A": …, "B": …}, is read as a Python literal. */
static gboolean is_design_file(const char *text, const char *extension)
{
    const char *c = text + strspn(text, " \t\r\n");
    if (*c != '{')
        return g_str_equal(extension, "handsoff") && strstr(text, "\"plant\"");
    c += 1 + strspn(c + 1, " \t\r\n");
    return g_str_equal(extension, "handsoff") || strstr(text, "\"plant\"") ||
           strstr(text, "\"format\"") || *c == '}' || (*c == '"' && !strstr(text, "\"A\""));
}

/* Blanks the prompts of a pasted session. */
static void drop_prompts(char *text)
{
    for (char *line = text; *line; line = strchrnul(line, '\n'), line += *line == '\n') {
        char *c = line + strspn(line, " ");
        gsize length = 0;
        if (g_str_has_prefix(c, ">>") || g_str_has_prefix(c, "julia>"))
            length = strspn(c, "julia>");
        else if (g_str_has_prefix(c, "octave:") || g_str_has_prefix(c, "Out[") ||
                 g_str_has_prefix(c, "In [") || g_str_has_prefix(c, "In["))
            length = MIN(strcspn(c, *c == 'o' ? ">\n" : "]\n"), 16);
        else if (g_str_has_prefix(c, "... ") && g_str_has_prefix(text, ">>>"))
            length = 3;
        if (length > 0)
            memset(c, ' ', length + strspn(c + length, ">]:="));
    }
}

static gboolean has_foreign_labels(const HoWorkspace *workspace)
{
    for (guint i = 0; i < workspace->variables->len; i++) {
        const HoTable *table = ((const HoVariable *)workspace->variables->pdata[i])->table;
        for (int side = 0; table && side < 2; side++)
            for (char **label = side ? table->col_labels : table->row_labels; label && *label;
                 label++)
                if (!g_str_is_ascii(*label))
                    return TRUE;
    }
    return FALSE;
}

/* "1 2; 3 4" is a literal that lacks its brackets. */
static HoWorkspace *read_bare_literal(const char *text)
{
    if (!strchr(text, ';') || text[strspn(text, G_CSET_DIGITS ".,;+-eE \t\n")] ||
        (strchr(text, ',') && !strstr(text, ", ")) || !strchr(text, ' '))
        return NULL;
    g_autoptr(HoWorkspace) workspace = ho_workspace_new();
    g_autofree char *literal = g_strdup_printf("[%s]", text);
    gboolean read = ho_script_read(literal, HO_DIALECT_MATLAB, workspace, NULL) &&
                    workspace->variables->len == 1 &&
                    ((const HoVariable *)workspace->variables->pdata[0])->table;
    return read ? g_steal_pointer(&workspace) : NULL;
}

static gboolean is_sparse_display(const char *text)
{
    return strstr(text, "Compressed Column Sparse") || strstr(text, " sparse double matrix");
}

static HoWorkspace *read_text(char *text, const char *extension, GError **error)
{
    g_autoptr(HoWorkspace) workspace = ho_workspace_new();
    gboolean program = ho_word_in(extension, "m py"), read = FALSE;
    drop_prompts(text);
    if (ho_octave_text_detect(text)) {
        read = ho_octave_text_read(text, workspace, error);
    } else if (!program && ho_latex_detect(text)) {
        read = ho_latex_read(text, workspace, error);
    } else if (!program && is_sparse_display(text)) {
        ho_fail(error, HO_ERROR_UNSUPPORTED,
                _("This is the display of a sparse matrix. Print full(A) instead"));
    } else if (!program && (strstr(text, "(:,:,1) =\n") || strstr(text, "[:, :, 1] =\n"))) {
        ho_fail(error, HO_ERROR_UNSUPPORTED,
                _("This is the display of an array with more than two dimensions"));
    } else if (ho_display_detect(text)) {
        read = ho_display_read(text, workspace, error);
    } else if (ho_script_detect(text, extension)) {
        read = ho_script_read(text, ho_script_find_dialect(text, extension), workspace, error);
    } else {
        g_autoptr(GError) cause = NULL;
        read = ho_sheet_read(text, workspace, &cause);
        HoWorkspace *literal = read ? NULL : read_bare_literal(text);
        if (literal)
            return literal;
        if (!read)
            g_propagate_error(error, g_steal_pointer(&cause));
    }
    return read ? g_steal_pointer(&workspace) : NULL;
}

HoWorkspace *ho_content_read(const char *name, const guint8 *bytes, gsize length, HoDesign **design,
                             GError **error)
{
    if (ho_mat_file_detect(bytes, length)) {
        g_autoptr(HoWorkspace) workspace = ho_workspace_new();
        return ho_mat_file_read(bytes, length, workspace, error) ? g_steal_pointer(&workspace)
                                                                 : NULL;
    }
    const char *code_page = NULL, *dot = name ? strrchr(name, '.') : NULL;
    g_autofree char *extension = g_ascii_strdown(dot ? dot + 1 : "", -1);
    g_autofree char *text =
        check_signature(bytes, length, error) ? ho_decode(bytes, length, &code_page, error) : NULL;
    if (!text)
        return NULL;
    g_autoptr(HoWorkspace) workspace = NULL;
    if (is_design_file(text, extension)) {
        workspace = ho_workspace_new();
        *design = ho_design_file_parse(text, strlen(text), workspace->warnings, error);
        if (!*design)
            return NULL;
    } else {
        g_autofree char *simple = ho_decode_simplify(text);
        g_clear_pointer(&text, g_free);
        workspace = read_text(simple, extension, error);
    }
    if (workspace && code_page && (*design || has_foreign_labels(workspace)))
        ho_workspace_warn(workspace,
                          _("The file is not UTF-8, so its names were read in the code page %s"),
                          code_page);
    return g_steal_pointer(&workspace);
}
