
riccati = executable('test-riccati', 'test-riccati.c', dependencies: support_dep)
test('riccati', riccati, suite: 'numeric', kwargs: test_options)
