sources += files(
  'card.c',
  'decode.c',
  'handles.c',
  'histograms.c',
  'idle.c',
  'keys.c',
  'sampling.c',
  'values.c',
)
