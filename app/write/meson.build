core_sources += files(
  'export.c',
  'field.c',
  'output.c',
  'points.c',
  'segments.c',
  'summary.c',
)
