executable('bench-live', 'live.c', dependencies: gui_dep, build_by_default: false)
