formats_lib = static_library('formats',
  'atomic-write.c',
  'design-file.c',
  'design-writer.c',
  'json-parse.c',
  'json-reader.c',
  'json-writer.c',
  'installation.c',
  'number.c',
  'table.c',
  c_args: strict_args,
  dependencies: [control_dep, json_dep, matio_dep],
)
formats_dep = declare_dependency(link_with: formats_lib, dependencies: control_dep)
