plain_tests += ['beams/hadrons', 'beams/leptons', 'beams/reader']
kernel_tests += ['beams/coupling', 'beams/interpolation', 'beams/pdf', 'beams/published']
test_dependencies += {'beams/hadrons': scenario_dep, 'beams/leptons': scenario_dep}
