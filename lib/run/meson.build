sources += files(
  'card.c',
  'decode.c',
  'events.c',
  'handles.c',
  'histograms.c',
  'idle.c',
  'keys.c',
  'sampling.c',
  'values.c',
)
