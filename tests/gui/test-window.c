#include "gui/harness.h"

static void test_example(void)
{
    GtkWindow *window = gui_open("cart-pole");
    gui_screenshot(window, "example");
    g_assert_true(gui_shows(window, "6.4204"));
    gui_press("F11");
    GUI_WAIT_UNTIL(!gui_lookup(window, "Solve"));
    gui_press("F11");
    gui_click(window, "Solve");
    gui_close(window);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    g_test_add_func("/window/example", test_example);
    return gui_run();
}
