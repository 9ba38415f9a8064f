#include "support.h"

typedef double Vector;
enum
{
  LANES = 1
};

FLSA_INLINE Vector
load (const double *from)
{
  return *from;
}

FLSA_INLINE void
store (double *to, Vector x)
{
  *to = x;
}

FLSA_INLINE Vector
splat (double x)
{
  return x;
}

FLSA_INLINE Vector
lesser (Vector a, Vector b)
{
  return flsa_min (a, b);
}

FLSA_INLINE Vector
greater (Vector a, Vector b)
{
  return flsa_max (a, b);
}

FLSA_INLINE Vector
window (Vector low, Vector high, int offset)
{
  return offset == 0 ? low : high;
}

#include "alm/kernel-body.h"

const FlsaKernel flsa_kernel_portable = { "portable", run_round };
