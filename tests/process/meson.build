plain_tests += ['process/create', 'process/diagrams', 'process/own', 'process/sums']
