build_cpp = add_languages('cpp', native: false, required: false)
# A program can have the sanitizer runtime of one compiler only.
if build_cpp and get_option('b_sanitize') != 'none'
  build_cpp = meson.get_compiler('cpp').get_id() == cc.get_id()
endif

if build_cpp
  cpp_example = executable(
    'lambda',
    'lambda.cpp',
    dependencies: [phegas_dep, threads],
    override_options: ['cpp_std=c++17'],
  )
endif
