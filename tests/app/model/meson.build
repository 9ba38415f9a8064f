signals_dep = declare_dependency(
  link_with: static_library('signals', 'signals.c', dependencies: core_dep),
  dependencies: core_dep,
)

foreach name : ['automatic', 'fit', 'run', 'samples', 'statistics']
  test(name, executable('test-' + name, 'test-' + name + '.c', dependencies: signals_dep),
       suite: 'model', kwargs: test_options)
endforeach
