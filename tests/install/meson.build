# The test installs the whole build, and runs what it installed.
if meson.is_subproject() or meson.is_cross_build()
  subdir_done()
endif

test(
  'install',
  find_program('python3'),
  args: files('test_install.py'),
  env: {
    'MESON': find_program('meson').full_path(),
    'BUILD_DIR': meson.project_build_root(),
    'COMPILER': ' '.join(cc.cmd_array()),
    'VERSION': meson.project_version(),
    'BINDIR': get_option('prefix') / get_option('bindir'),
    'LIBDIR': get_option('prefix') / get_option('libdir'),
    'INCLUDEDIR': get_option('prefix') / get_option('includedir'),
  },
  depends: [libphegas.get_shared_lib(), libphegas.get_static_lib(), phegas_command],
  suite: 'install',
  timeout: 300,
)
