test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'GSETTINGS_SCHEMA_DIR': meson.project_build_root() / 'data',
  'LC_ALL': 'C.UTF-8',
})
test_options = {'env': test_env, 'protocol': 'tap', 'timeout': 300}

foreach folder : ['solver', 'ui', 'app/model', 'app/read', 'app/calls', 'app/study', 'app/write',
                  'app/workspace', 'app/figures', 'app/jobs', 'app/cli', 'data']
  subdir(folder)
endforeach
if get_option('window')
  subdir('app/window')
endif
subdir('bench')
