sources += files(
  'axis.c',
  'columns.c',
  'contents.c',
  'fill.c',
  'formats.c',
  'histogram.c',
  'svg.c',
  'yoda.c',
)
