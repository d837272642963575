plain_tests += ['process/create', 'process/diagrams', 'process/sums']
