# A project of its own, which builds libphegas from subprojects/phegas unless one is installed.
project('phegas_examples', 'c', default_options: ['buildtype=release'])

libm = meson.get_compiler('c').find_library('m')
phegas = dependency('phegas', version: '>=1.0', fallback: 'phegas')
executable('own_matrix_element', '../c/own_matrix_element.c', dependencies: [phegas, libm])

add_languages('cpp', native: false)
executable(
  'lambda',
  '../cpp/lambda.cpp',
  dependencies: [phegas, dependency('threads')],
  override_options: ['cpp_std=c++17'],
)

# The subproject has this with -Dphegas:fortran=enabled.
phegas_fortran = dependency('phegas-fortran', required: false)
if phegas_fortran.found() and add_languages('fortran', native: false)
  executable(
    'integrate_smatrix',
    '../fortran/integrate_smatrix.f90',
    '../fortran/smatrix.f',
    dependencies: phegas_fortran,
  )
endif

phegas_mpi = dependency('phegas-mpi', required: false)
if phegas_mpi.found()
  executable('mpi_run', '../c/mpi_run.c', dependencies: phegas_mpi)
endif
