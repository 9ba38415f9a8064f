subdir('plot')
if get_option('window')
  subdir('widgets')
endif
