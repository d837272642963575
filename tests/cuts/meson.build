plain_tests += ['cuts/grammar', 'cuts/limits']
kernel_tests += ['cuts/observables']
