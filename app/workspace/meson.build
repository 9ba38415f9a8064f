core_sources += files('keys.c', 'workspace.c')
