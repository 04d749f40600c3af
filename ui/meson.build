subdir('pages')
