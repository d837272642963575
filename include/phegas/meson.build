public_headers = files(
  'amplitude.h',
  'channelset.h',
  'core.h',
  'cuts.h',
  'histogram.h',
  'events.h',
  'integrator.h',
  'mapping.h',
  'model.h',
  'pdf.h',
  'phegas.h',
  'process.h',
  'reader.h',
  'run.h',
  'writer.h',
)

install_headers(public_headers, subdir: 'phegas')
