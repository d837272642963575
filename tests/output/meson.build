plain_tests += ['output/formats', 'output/histogram', 'output/svg']
