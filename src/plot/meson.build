plot_lib = static_library('plot',
  'style.c',
  c_args: strict_args,
  dependencies: [control_dep, pangocairo_dep],
)
plot_dep = declare_dependency(link_with: plot_lib, dependencies: [control_dep, pangocairo_dep])
