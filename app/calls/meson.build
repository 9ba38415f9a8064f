core_sources += files('call.c', 'locus.c', 'locus-parse.c')
