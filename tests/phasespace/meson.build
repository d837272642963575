scenario_dep = declare_dependency(
  link_with: static_library('scenario', 'scenario.c', dependencies: test_support_dep),
)
kernel_tests += ['phasespace/coverage', 'phasespace/edges', 'phasespace/mapping']
plain_tests += ['phasespace/appendix', 'phasespace/channelset', 'phasespace/fidelity', 'phasespace/volume']
foreach name : ['appendix', 'channelset', 'coverage', 'edges', 'fidelity', 'mapping', 'volume']
  test_dependencies += {'phasespace/' + name: scenario_dep}
endforeach
