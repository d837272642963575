phegas_command = executable(
  'phegas',
  files('diagram.c', 'info.c', 'job.c', 'main.c', 'me.c', 'report.c', 'terminal.c', 'bench.c', 'run.c'),
  dependencies: [phegas_dep, dependency('jansson'), libm],
  install: true,
  install_rpath: get_option('prefix') / get_option('libdir'),
)
