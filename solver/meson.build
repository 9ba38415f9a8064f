flsa_args = ['-D_DEFAULT_SOURCE'] + cc.get_supported_arguments(
  # These let loops with a square root, a comparison or a sum be vectorised, and change no value.
  '-fno-math-errno', '-fno-trapping-math', '-fopenmp-simd',
)
flsa_deps = [libm, dependency('openmp', required: false)]

flsa_sources = files(
  'alm/alm.c',
  'alm/reference.c',
  'alm/result.c',
  'alm/run.c',
  'alm/suggest.c',
  'direct/level-sets.c',
  'direct/solve.c',
  'gap.c',
  'limits.c',
  'loss.c',
  'losses/custom.c',
  'losses/huber.c',
  'losses/kinked.c',
  'losses/poisson.c',
  'losses/quadratic.c',
  'parallel.c',
  'problem.c',
  'segment.c',
  'support.c',
)

flsa_static = static_library('flsa', flsa_sources,
  c_args: flsa_args,
  dependencies: flsa_deps,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
flsa_dep = declare_dependency(link_with: flsa_static, include_directories: include_directories('.'))

flsa_shared = shared_library('flsa',
  link_whole: flsa_static,
  dependencies: flsa_deps,
  version: '1.0.0',
  install: true,
)
install_headers('flsa.h')
import('pkgconfig').generate(
  name: 'flsa',
  description: 'The fused lasso signal approximator, for any convex loss',
  libraries: ['-L${libdir}', '-lflsa'],
)
