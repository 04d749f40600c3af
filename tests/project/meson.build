# What ships beside the programs. The sanitizers have nothing to say about it.
test('project', files('test_project.py'),
  args: [app_id, meson.project_version(), desktop_file, metainfo_file, mime_file],
  suite: 'project',
  kwargs: test_options,
)
test('install', files('test_install.py'),
  args: [app_id, meson.project_build_root(), get_option('prefix')],
  depends: [app_program, cli_program, compiled_schema, desktop_file, metainfo_file, mime_file,
            catalogues, german],
  suite: 'project',
  kwargs: test_options + {'env': german_env},
)

portal_test = executable('test-portal', 'test-portal.c', dependencies: gui_dep)
test('portal', portal_test, suite: 'gui', kwargs: gui_test_options)
