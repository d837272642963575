test(
  'bench/scripts',
  python,
  args: ['-B', files('test_scripts.py')],
  env: {'PHEGAS_BUILD_DIR': meson.project_build_root()},
  depends: [bench_programs, phegas_command],
  suite: 'bench',
  timeout: 300,
)
