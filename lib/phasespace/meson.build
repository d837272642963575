sources += files(
  'adapt.c',
  'builder.c',
  'channelset.c',
  'decompose.c',
  'groups.c',
  'mapping.c',
  'network.c',
  'own.c',
  'persist.c',
  'prune.c',
  'sampler.c',
  'splits.c',
  'system.c',
  'tuning.c',
)
kernel_sources += files('generate_kernel.c', 'measure_kernel.c', 'queue_kernel.c', 'step_kernel.c', 'tally_kernel.c')
