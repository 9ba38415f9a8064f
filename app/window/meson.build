window_sources = files(
  'application.c',
  'arguments.c',
  'choose/choose-page.c',
  'choose/value-chips.c',
  'explore/call-list.c',
  'explore/explore-page.c',
  'explore/marks-panel.c',
  'explore/segment-table.c',
  'explore/trace-panel.c',
  'explore/view-bar.c',
  'file-chooser.c',
  'import-dialog.c',
  'import-form.c',
  'import-table.c',
  'learn/experiment-window.c',
  'learn/formulas.c',
  'learn/learn-page.c',
  'learn/transport.c',
  'name-list.c',
  'notice-bar.c',
  'plot-menu.c',
  'sidebar.c',
  'status-bar.c',
  'trace-bar.c',
  'window-actions.c',
  'window-dialogs.c',
  'window-menus.c',
  'window.c',
)

# All but main, so that the tests can run the real window. Linked whole for its resources.
window_dep = declare_dependency(
  link_whole: static_library('window', window_sources,
    gnome.compile_resources('window-resources', 'window.gresource.xml', c_name: 'fl_window'),
    dependencies: [core_dep, widgets_dep.partial_dependency(compile_args: true, includes: true)],
  ),
  sources: compiled_schema,
  dependencies: [core_dep, widgets_dep],
)

fuselab = executable('fuselab', 'main.c', dependencies: window_dep, install: true)
