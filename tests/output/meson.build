plain_tests += ['output/attach', 'output/formats', 'output/histogram', 'output/svg']
