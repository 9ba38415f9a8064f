test('track', executable('test-track', 'test-track.c', dependencies: core_dep),
     suite: 'figures', kwargs: test_options)
