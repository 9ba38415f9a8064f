core_sources += files(
  'export.c',
  'field.c',
  'json.c',
  'output.c',
  'points.c',
  'segments.c',
  'summary.c',
)
