if not get_option('window')
  subdir_done()
endif

foreach name, command : {
  'desktop-entry': ['desktop-file-validate', [desktop_entry]],
  'metainfo': ['appstreamcli', ['validate', '--no-net', metainfo]],
}
  validator = find_program(command[0], required: false)
  if validator.found()
    test(name, validator, args: command[1], suite: 'data')
  endif
endforeach
