core_sources += files('profile.c')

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
