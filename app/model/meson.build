core_sources += files('dataset.c', 'profile.c', 'scale.c')

core_sources += files(
  'automatic.c',
  'fit.c',
  'problem.c',
  'run.c',
  'samples.c',
  'settings.c',
  'simulate.c',
  'sketch.c',
  'statistics.c',
  'trace.c',
)
