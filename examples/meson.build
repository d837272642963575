if build_command
  subdir('cli')
endif
if build_examples
  subdir('c')
  subdir('cpp')
endif
subdir('fortran')
subdir('python')
