# What ships beside the programs. The sanitizers have nothing to say about it.
test('project', files('test_project.py'),
  args: [app_id, meson.project_version(), desktop_file, metainfo_file, mime_file],
  suite: 'project',
  kwargs: test_options,
)
