numeric_lib = static_library('numeric',
  'expm.c',
  'job.c',
  'linalg.c',
  'matrix.c',
  'riccati.c',
  c_args: strict_args,
  include_directories: includes,
  dependencies: [gio_dep, math_dep, glpk_dep, openblas_dep, lapacke_dep],
)
numeric_dep = declare_dependency(
  link_with: numeric_lib,
  include_directories: includes,
  dependencies: [gio_dep, math_dep],
)
