test_support_dependencies = [phegas_internal_dep, cmocka]
test_support_dep = declare_dependency(
  link_with: static_library(
    'test_support',
    files('folder.c', 'grid.c', 'support.c'),
    include_directories: include_directories('..'),
    dependencies: test_support_dependencies,
  ),
  compile_args: '-DTESTS_DIR="@0@"'.format(meson.project_source_root() / 'tests'),
  include_directories: include_directories('..'),
  dependencies: test_support_dependencies,
)
