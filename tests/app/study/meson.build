foreach name : ['experiments', 'stepper', 'sweep']
  test(name, executable('test-' + name, 'test-' + name + '.c', dependencies: signals_dep),
       suite: 'study', kwargs: test_options)
endforeach
