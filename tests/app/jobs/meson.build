test('jobs', executable('test-jobs', 'test-jobs.c', dependencies: core_dep),
     suite: 'worker', kwargs: test_options)
