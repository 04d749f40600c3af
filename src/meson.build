# Each folder is a library that sees only the ones before it.
subdir('numeric')
subdir('control')
subdir('formats')
subdir('plot')
subdir('cli')
subdir('app')
