if build_command
  subdir('cli')
endif
if build_examples
  subdir('c')
  subdir('cpp')
endif
if not build_wheel
  subdir('fortran')
endif
subdir('python')
