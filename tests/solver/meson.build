solver_cases_dep = declare_dependency(
  link_with: static_library('solver-cases', 'cases.c', 'oracle.c',
                            dependencies: [glib_dep, flsa_dep]),
  dependencies: [glib_dep, flsa_dep],
)

foreach name : ['direct', 'kernel', 'reference']
  exe = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: solver_cases_dep)
  test(name, exe, suite: 'solver', kwargs: test_options)
endforeach
