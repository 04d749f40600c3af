# These know nothing of GTK, so that they can be tested without a display and under ThreadSanitizer.
model_lib = static_library('model',
  'backup.c',
  'bad-cells.c',
  'chores/chore.c',
  'chores/comparison.c',
  'chores/horizon-sweep.c',
  'chores/pole-search.c',
  'chores/table-load.c',
  'document.c',
  'file-names.c',
  'fingerprint.c',
  'recovery.c',
  'solver.c',
  'worker.c',
  c_args: strict_args,
  dependencies: formats_dep,
)
model_dep = declare_dependency(link_with: model_lib, dependencies: formats_dep)

subdir('editor')
subdir('pages')

app_lib = static_library('app',
  'application-actions.c',
  'application.c',
  'css.c',
  'example-card.c',
  'file-dialog.c',
  'page-switcher.c',
  'recent-files.c',
  'settings.c',
  'snug.c',
  'start-page.c',
  'toast.c',
  'variable-dialog.c',
  'window-actions.c',
  'window-open.c',
  'window-save.c',
  'window-transfer.c',
  'window.c',
  shell_resources,
  editor_sources,
  pages_sources,
  c_args: strict_args,
  dependencies: [model_dep, plot_dep, gtk_dep, adwaita_dep],
)
# Whole, since nothing refers to the resources by name.
app_dep = declare_dependency(
  link_whole: app_lib,
  sources: compiled_schema,
  dependencies: [model_dep, plot_dep, gtk_dep, adwaita_dep],
)

app_program = executable('handsoff', 'main.c',
  c_args: strict_args,
  dependencies: app_dep,
  install: true,
)
