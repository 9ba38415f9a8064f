core_sources += files(
  'experiment-inner.c',
  'experiment-penalty.c',
  'experiment-robust.c',
  'experiment-speed.c',
  'experiment.c',
  'figure-file.c',
  'fit-lines.c',
  'lesson-charts.c',
  'signal-chart.c',
  'sweep-chart.c',
  'trace-chart.c',
  'track.c',
)
