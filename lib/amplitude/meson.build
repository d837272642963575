sources += files(
  'amplitude.c',
  'choice.c',
  'circuit.c',
  'colour_matrix.c',
  'colour_sum.c',
  'components.c',
  'flow.c',
  'mixes.c',
  'plan.c',
  'propagator.c',
  'rules.c',
  'schedule.c',
  'states.c',
  'waves.c',
)
kernel_sources += files('call_kernels.c', 'input_kernels.c', 'tape_kernel.c')
