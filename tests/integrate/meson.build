plain_tests += ['integrate/divergence']
foreach name : ['agreement', 'callbacks', 'errors', 'formulas', 'scales', 'sums']
  plain_tests += 'integrate/' + name
  test_dependencies += {'integrate/' + name: scenario_dep}
endforeach
