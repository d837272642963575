sources += files(
  'catalog.c',
  'codec.c',
  'cores.c',
  'isa.c',
  'memory.c',
  'page.c',
  'plain.c',
  'random.c',
  'sink.c',
  'status.c',
  'text.c',
  'units.c',
)
