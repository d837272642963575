cmocka = dependency('cmocka', required: get_option('tests'))
if not cmocka.found()
  subdir_done()
endif

subdir('support')

# Each folder adds the names of its programs: 'model/model' is model/test_model.c. Those that reach
# kernels go into `kernel_tests`, and run on every instruction set that the processor has.
plain_tests = []
kernel_tests = []
subdir('core')
subdir('model')
subdir('process')
subdir('amplitude')
subdir('cuts')
subdir('phasespace')
subdir('integrate')
subdir('output')
subdir('run')

foreach name : plain_tests + kernel_tests
  program = executable(
    'test_' + name.underscorify(),
    name.replace('/', '/test_') + '.c',
    dependencies: test_support_dep,
  )
  suite = name.split('/')[0]
  if name in kernel_tests
    foreach isa : instruction_sets.keys()
      test(name + ' ' + isa, program, env: {'PHEGAS_SIMD': isa}, suite: [suite, isa], timeout: 300)
    endforeach
  else
    test(name, program, suite: suite, timeout: 300)
  endif
endforeach
