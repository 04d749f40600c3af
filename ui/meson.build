shell_resources = gnome.compile_resources('shell-resources',
  configure_file(input: 'shell.gresource.xml.in', output: '@BASENAME@', configuration: identity),
  source_dir: ['.', '../data/icons/hicolor'],
  c_name: 'ho_shell',
)

subdir('editor')
subdir('pages')
