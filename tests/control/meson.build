subdir('studies')
