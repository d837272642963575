plain_tests += ['model/own', 'model/parameters', 'model/theory']
