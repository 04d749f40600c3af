control_lib = static_library('control',
  'capacity.c',
  'compensator.c',
  'design.c',
  'error.c',
  'plant.c',
  'result.c',
  'sampling.c',
  'scenario.c',
  'vector-check.c',
  c_args: strict_args,
  dependencies: numeric_dep,
)
control_dep = declare_dependency(link_with: control_lib, dependencies: numeric_dep)
