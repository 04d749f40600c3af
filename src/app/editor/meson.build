editor_sources = []
