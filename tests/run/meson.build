plain_tests += ['run/beams', 'run/card', 'run/handles', 'run/sampling']
test_dependencies += {'run/beams': scenario_dep}
