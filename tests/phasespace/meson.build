scenario_dep = declare_dependency(
  link_with: static_library('scenario', 'scenario.c', dependencies: test_support_dep),
)
phasespace_kernel_tests = ['coverage', 'edges', 'mapping']
foreach name : phasespace_kernel_tests + ['appendix', 'channelset', 'fidelity', 'refusals', 'volume']
  if name in phasespace_kernel_tests
    kernel_tests += 'phasespace/' + name
  else
    plain_tests += 'phasespace/' + name
  endif
  test_dependencies += {'phasespace/' + name: scenario_dep}
endforeach
