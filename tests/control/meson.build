subdir('engine')
subdir('studies')
