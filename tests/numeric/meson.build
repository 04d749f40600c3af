numeric = executable('test-numeric',
  'main.c',
  'test-expm.c',
  'test-linalg.c',
  'test-lp.c',
  'test-riccati.c',
  dependencies: support_dep,
)
test('numeric', numeric, suite: 'numeric', kwargs: test_options)
