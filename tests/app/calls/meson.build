# The tests of the writers and of workspaces use these too.
calls_test_dep = declare_dependency(
  link_with: static_library('calls-test', 'genome.c', '../write/scratch.c', dependencies: core_dep),
  dependencies: core_dep,
)

foreach name : ['locus', 'marks', 'overlay', 'partition', 'refine']
  test(name, executable('test-' + name, 'test-' + name + '.c', dependencies: calls_test_dep),
       suite: 'calls', kwargs: test_options)
endforeach
