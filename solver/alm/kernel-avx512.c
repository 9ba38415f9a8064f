#include "support.h"

#include <immintrin.h>

typedef __m512d Vector;
enum
{
  LANES = 8
};

FLSA_INLINE Vector
load (const double *from)
{
  return _mm512_loadu_pd (from);
}

FLSA_INLINE void
store (double *to, Vector x)
{
  _mm512_storeu_pd (to, x);
}

FLSA_INLINE Vector
splat (double x)
{
  return _mm512_set1_pd (x);
}

FLSA_INLINE Vector
lesser (Vector a, Vector b)
{
  return _mm512_min_pd (a, b);
}

FLSA_INLINE Vector
greater (Vector a, Vector b)
{
  return _mm512_max_pd (a, b);
}

FLSA_INLINE Vector
window (Vector low, Vector high, int offset)
{
  __m512i lanes = _mm512_setr_epi64 (0, 1, 2, 3, 4, 5, 6, 7) + offset;
  return _mm512_permutex2var_pd (low, lanes, high);
}

#include "alm/kernel-body.h"

const FlsaKernel flsa_kernel_avx512 = { "avx512", run_round };
