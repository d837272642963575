plain_tests += ['model/parameters', 'model/theory']
