plain_tests += ['process/create', 'process/diagrams']
