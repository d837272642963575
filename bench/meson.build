# The programs that run.py calls.
bench_support = declare_dependency(
  link_with: static_library('bench_support', 'support.c', dependencies: phegas_dep),
  dependencies: [phegas_dep, libm],
)

bench_programs = []
foreach name, needs : {'watch': [], 'rate': threads, 'messages': threads, 'converge': [], 'vegas': gsl}
  bench_programs += executable(name, name + '.c', dependencies: [bench_support, needs])
endforeach
foreach name, flags : instruction_sets
  bench_programs += executable(
    'peak_' + name,
    'peak.c',
    c_args: flags + ['-DKERNELS="@0@"'.format(name)],
    dependencies: bench_support,
  )
endforeach
alias_target('bench_programs', bench_programs, phegas_command)

configure_file(
  input: 'build.json.in',
  output: 'build.json',
  configuration: {
    'compiler': cc.get_id() + ' ' + cc.version(),
    'buildtype': get_option('buildtype'),
  },
)
