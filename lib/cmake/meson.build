# For CMake's find_package(phegas CONFIG). Writing these files does not need CMake.
package = {
  'version': meson.project_version(),
  'major': meson.project_version().split('.')[0],
  'libdir': get_option('prefix') / get_option('libdir'),
  'includedir': get_option('prefix') / get_option('includedir'),
  'packages': ' '.join(gsl.name(), sleef.name(), yaml.name(), zlib.name()),
}
foreach name : ['phegas-config.cmake', 'phegas-config-version.cmake']
  configure_file(
    input: name + '.in',
    output: name,
    configuration: package,
    format: 'cmake@',
    install_dir: get_option('libdir') / 'cmake' / 'phegas',
  )
endforeach
