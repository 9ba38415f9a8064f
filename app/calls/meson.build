core_sources += files(
  'call.c',
  'evidence.c',
  'locus-parse.c',
  'locus.c',
  'marks-bed.c',
  'marks-tune.c',
  'marks.c',
  'overlay.c',
  'partition.c',
  'refine.c',
)
