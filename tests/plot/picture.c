#include "plot/picture.h"

#include <math.h>
#include <string.h>

cairo_surface_t *take_picture(HoFigure *figure)
{
    HoStyle style = ho_style_default();
    style.opaque = TRUE;
    cairo_surface_t *picture = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(picture);
    ho_figure_draw(figure, cr, &style, WIDTH, HEIGHT);
    g_assert_cmpstr(cairo_status_to_string(cairo_status(cr)), ==,
                    cairo_status_to_string(CAIRO_STATUS_SUCCESS));
    cairo_destroy(cr);
    cairo_surface_flush(picture);
    return picture;
}

void show(HoFigure *figure)
{
    cairo_surface_destroy(take_picture(figure));
}

gboolean has_color(cairo_surface_t *picture, int x, int y, HoColor color)
{
    const guint32 *pixels = (gconstpointer)cairo_image_surface_get_data(picture);
    guint32 pixel = pixels[y * WIDTH + x];
    return fabs((pixel >> 16 & 0xff) - 255 * color.red) < 2 &&
           fabs((pixel >> 8 & 0xff) - 255 * color.green) < 2 &&
           fabs((pixel & 0xff) - 255 * color.blue) < 2;
}

gsize count_ink(HoFigure *figure, HoInk ink)
{
    HoStyle style = ho_style_default();
    HoColor color = ho_ink_get_color(ink, &style);
    g_autoptr(cairo_surface_t) picture = take_picture(figure);
    gsize count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        count += has_color(picture, i % WIDTH, i / WIDTH, color);
    return count;
}

char *read_at(HoFigure *figure, HoPoint point)
{
    ho_figure_point(figure, point.x, point.y);
    char *readout = ho_figure_dup_readout(figure);
    ho_figure_leave(figure);
    return readout;
}

HoPoint seek_readout(HoFigure *figure, HoPoint from, HoPoint stride, const char *text)
{
    for (HoPoint at = from; ho_rect_contains((HoRect){0, 0, WIDTH, HEIGHT}, at);
         at = (HoPoint){at.x + stride.x, at.y + stride.y}) {
        g_autofree char *readout = read_at(figure, at);
        if (readout && strstr(readout, text))
            return at;
    }
    return (HoPoint){NAN, NAN};
}

HoPoint find_legend(const HoFigure *figure)
{
    for (int y = 0; y < HEIGHT; y += 4)
        for (int x = 0; x < WIDTH; x += 4)
            if (ho_figure_hit(figure, x, y).kind == HO_HIT_LEGEND)
                return (HoPoint){x, y};
    g_error("The figure has no legend");
}

HoResult *new_result(HoMatrix *X, HoMatrix *U)
{
    gsize n = X->rows;
    HoPlant *plant = ho_plant_new(ho_matrix_new(n, n), ho_matrix_new(n, U->rows), NULL, NULL);
    g_autoptr(HoDesign) design = ho_design_new(plant);
    design->horizon = X->cols / n;
    HoResult *result = ho_result_new(design, ho_plant_copy(plant));
    result->status = HO_STATUS_OPTIMAL;
    result->basis = ho_matrix_new_identity(n);
    result->basis_inverse = ho_matrix_new_identity(n);
    ho_matrix_set_block(X, 0, 0, result->basis);
    result->compensator = ho_compensator_new(X, U, NULL, NULL);
    return result;
}
