datadir = get_option('datadir')
identity = {'APP_ID': app_id, 'APP_PATH': '/@0@/'.format(app_id.replace('.', '/'))}

desktop_file = i18n.merge_file(
  input: configure_file(input: 'handsoff.desktop.in', output: '@PLAINNAME@',
                        configuration: identity),
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'applications',
)

metainfo_file = i18n.merge_file(
  input: configure_file(input: 'handsoff.metainfo.xml.in', output: '@PLAINNAME@',
                        configuration: identity),
  output: app_id + '.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'metainfo',
)

mime_file = i18n.merge_file(
  input: configure_file(input: 'handsoff.mime.xml.in', output: '@PLAINNAME@',
                        configuration: identity),
  output: app_id + '.xml',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'mime' / 'packages',
)

schema_file = configure_file(
  input: 'handsoff.gschema.xml.in',
  output: app_id + '.gschema.xml',
  configuration: identity,
  install_dir: schema_dir,
)
schema_compiler = find_program('glib-compile-schemas')
# For the build folder, and for a tree whose schemas nobody has compiled, as after an install with
# DESTDIR. A schema that is not valid fails the build.
compiled_schema = custom_target(
  input: schema_file,
  output: 'gschemas.compiled',
  command: [schema_compiler, '--strict', '@OUTDIR@'],
  install: true,
  install_dir: pkgdata_dir,
)

foreach kind, suffix : {'scalable': '.svg', 'symbolic': '-symbolic.svg'}
  folder = 'icons' / 'hicolor' / kind / 'apps'
  install_data(folder / 'handsoff' + suffix, rename: app_id + suffix, install_dir: datadir / folder)
endforeach

man_pages = files('handsoff.1', 'handsoff-cli.1')
install_man(man_pages)
install_data('handsoff-cli.bash', rename: 'handsoff-cli',
             install_dir: datadir / 'bash-completion' / 'completions')

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: true,
  update_desktop_database: true,
  update_mime_database: true,
)
