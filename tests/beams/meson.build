plain_tests += ['beams/reader']
kernel_tests += ['beams/coupling', 'beams/interpolation', 'beams/pdf', 'beams/published']
