# build-aux/update-translations refreshes POTFILES, LINGUAS and the template.
languages = import('fs').read('LINGUAS').split()

catalogues = i18n.gettext(meson.project_name(),
  preset: 'glib',
  languages: languages,
  args: ['--add-comments=Translators', '--add-location=file',
         '--package-version=' + meson.project_version(),
         '--copyright-holder=The Handsoff maintainers'],
)[0]
