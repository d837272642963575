plain_tests += ['run/card']
