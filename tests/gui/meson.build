# A window test is an executable with gui_dep, run with `suite: 'gui', kwargs: gui_test_options`.
harness_deps = [
  app_dep,
  support_dep,
  dependency('gtk4-x11', include_type: 'system'),
  dependency('cairo-xlib', include_type: 'system'),
]
gui_dep = declare_dependency(
  link_with: static_library('harness', 'desktop.c', 'finder.c', 'harness.c',
    c_args: '-DGUI_SCHEMA_DIR="@0@"'.format(meson.project_build_root() / 'data'),
    dependencies: harness_deps,
  ),
  dependencies: harness_deps,
)
gui_test_options = test_options

window_test = executable('test-window', 'test-window.c', dependencies: gui_dep, build_by_default: false)

subdir('editor')
subdir('pages')
