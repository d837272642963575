# The test installs the whole build, and runs what it installed.
if meson.is_subproject() or meson.is_cross_build()
  subdir_done()
endif

installed_parts = []
installed_targets = [libphegas.get_shared_lib(), libphegas.get_static_lib(), phegas_command]
if mpi.found()
  installed_parts += 'mpi'
  installed_targets += [libphegas_mpi.get_shared_lib(), libphegas_mpi.get_static_lib(), phegas_mpi_command]
endif
if build_fortran
  installed_parts += 'fortran'
  installed_targets += [libphegas_fortran, fortran_modules]
endif

test(
  'install',
  find_program('python3'),
  args: ['-B', files('test_install.py')],
  env: {
    'MESON': find_program('meson').full_path(),
    'BUILD_DIR': meson.project_build_root(),
    'CC': ' '.join(cc.cmd_array()),
    'PARTS': ' '.join(installed_parts),
  },
  depends: installed_targets,
  suite: 'install',
  timeout: 300,
)
