sources += files(
  'divergence.c',
  'divergence_message.c',
  'divergence_point.c',
  'divergence_search.c',
  'integrator.c',
  'pool.c',
  'run.c',
  'statistics.c',
  'sums.c',
  'training.c',
  'worker.c',
)
