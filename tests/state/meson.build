plain_tests += ['state/saved', 'state/team', 'state/threads']
