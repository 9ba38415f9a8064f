foreach name : ['export', 'field', 'json', 'output']
  test(name, executable('test-' + name, 'test-' + name + '.c', dependencies: calls_test_dep),
       suite: 'write', kwargs: test_options)
endforeach
