subdir('cli')
subdir('c')
