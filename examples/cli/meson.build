phegas_command = executable(
  'phegas',
  files(
    'bench.c',
    'diagram.c',
    'events.c',
    'info.c',
    'job.c',
    'main.c',
    'me.c',
    'report.c',
    'run.c',
    'subprocesses.c',
    'terminal.c',
  ),
  dependencies: [phegas_dep, dependency('jansson'), libm],
  install: true,
  install_rpath: libdir_from_bindir,
)
