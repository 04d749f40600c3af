subdir('editor')
subdir('pages')
