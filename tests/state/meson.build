plain_tests += ['state/saved', 'state/shares', 'state/team', 'state/threads']

foreach name : ['checkpoints', 'farm', 'format']
  test(
    'state/' + name,
    python,
    args: ['-B', files('test_' + name + '.py')],
    env: event_environment,
    depends: event_programs,
    suite: 'farm',
    timeout: 300,
  )
endforeach
