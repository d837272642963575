plain_tests += ['integrate/divergence']
