# The document and the solver know nothing of GTK, so that they can be tested without a display.
model_lib = static_library('model',
  'bad-cells.c',
  'document.c',
  'solver.c',
  c_args: strict_args,
  dependencies: formats_dep,
)
model_dep = declare_dependency(link_with: model_lib, dependencies: formats_dep)
