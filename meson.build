project(
  'phegas',
  'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>=1.0.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2', 'default_library=both'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_XOPEN_SOURCE=700',
  cc.get_supported_arguments(
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wformat=2',
    '-Wvla',
  ),
  language: 'c',
)

if get_option('one_lane')
  add_project_arguments('-DPHG_ONE_LANE', '-fno-math-errno', language: 'c')
endif

public_include = include_directories('include')
subdir('include/phegas')
subdir('lib')
subdir('examples')
subdir('bench')
if get_option('tests').allowed()
  subdir('tests')
endif
