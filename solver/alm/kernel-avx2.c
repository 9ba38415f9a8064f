#include "support.h"

#include <immintrin.h>

typedef __m256d Vector;
enum
{
  LANES = 4
};

FLSA_INLINE Vector
load (const double *from)
{
  return _mm256_loadu_pd (from);
}

FLSA_INLINE void
store (double *to, Vector x)
{
  _mm256_storeu_pd (to, x);
}

FLSA_INLINE Vector
splat (double x)
{
  return _mm256_set1_pd (x);
}

FLSA_INLINE Vector
lesser (Vector a, Vector b)
{
  return _mm256_min_pd (a, b);
}

FLSA_INLINE Vector
greater (Vector a, Vector b)
{
  return _mm256_max_pd (a, b);
}

FLSA_INLINE Vector
window (Vector low, Vector high, int offset)
{
  Vector middle = _mm256_permute2f128_pd (low, high, 0x21);
  if (offset == 2)
    return middle;
  return offset == 1 ? _mm256_shuffle_pd (low, middle, 5) : _mm256_shuffle_pd (middle, high, 5);
}

#include "alm/kernel-body.h"

const FlsaKernel flsa_kernel_avx2 = { "avx2", run_round };
