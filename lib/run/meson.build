sources += files(
  'beam_keys.c',
  'beams.c',
  'card.c',
  'decode.c',
  'events.c',
  'handles.c',
  'histograms.c',
  'idle.c',
  'keys.c',
  'labels.c',
  'sampling.c',
  'values.c',
)
