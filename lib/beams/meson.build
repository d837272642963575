sources += files(
  'beam.c',
  'pdf.c',
  'pdf_coupling.c',
  'pdf_files.c',
  'pdf_grid.c',
  'pdf_info.c',
  'pdf_knots.c',
  'pdf_qcd.c',
  'pdf_reader.c',
  'running.c',
)
kernel_sources += files('pdf_kernels.c')
