plain_tests += ['run/card', 'run/handles', 'run/sampling']
