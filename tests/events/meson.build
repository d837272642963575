plain_tests += ['events/choices', 'events/digits', 'events/generator', 'events/writer']

scripts = ['command']
event_programs = [phegas_command]
event_environment = {
  'PHEGAS': phegas_command.full_path(),
  'PYTHONPATH': meson.project_source_root() / 'tests' / 'cli',
}

# The independent readers. HepMC3 has no pkg-config file.
xmllint = find_program('xmllint', required: get_option('tests'))
if add_languages('cpp', native: false, required: get_option('tests'))
  hepmc3 = meson.get_compiler('cpp').find_library('HepMC3', required: get_option('tests'))
  if hepmc3.found() and xmllint.found()
    read_back = executable(
      'read_back',
      'read_back.cpp',
      dependencies: hepmc3,
      override_options: ['optimization=0'],
    )
    scripts += 'files'
    event_programs += read_back
    event_environment += {'READ_BACK': read_back.full_path(), 'XMLLINT': xmllint.full_path()}
  endif
endif

foreach name : scripts
  test(
    'events/' + name,
    python,
    args: ['-B', files('test_' + name + '.py')],
    env: event_environment,
    depends: event_programs,
    suite: 'events',
    timeout: 300,
  )
endforeach
