#include "support.h"

#include <stdint.h>
#include <stdlib.h>

#ifdef __linux__
#include <sys/mman.h>
#endif
#ifdef __SSE2__
#include <xmmintrin.h>
#endif

enum
{
  CACHE_LINE = 64,
  HUGE_PAGE = 2 << 20,
  FLUSH_TO_ZERO = 0x8040
};

void *
flsa_allocate (size_t count, size_t size)
{
  if (count > SIZE_MAX / 2 / size)
    return NULL;
  size_t unit = count * size >= (size_t) 2 * HUGE_PAGE ? HUGE_PAGE : CACHE_LINE;
  size_t bytes = (count * size / unit + 1) * unit;
  void *memory = aligned_alloc (unit, bytes);
#ifdef MADV_HUGEPAGE
  /* Faulting small pages in costs as much as many iterations. */
  if (memory && unit == HUGE_PAGE)
    madvise (memory, bytes, MADV_HUGEPAGE);
#endif
  return memory;
}

/* Halving would take a thousand steps to close in on zero, so that is tried outright. */
static double
halfway (double low, double high)
{
  if (low < 0 && high > 0)
    return 0;
  if (high == 0 || low == 0)
    return high == 0 ? -DBL_MIN : DBL_MIN;
  return low + (high - low) / 2;
}

/* False position with the Illinois rule, and bisection whenever three steps fail to halve the
 * bracket. It ends on neighbouring doubles, so it finds a jump across zero exactly. */
double
flsa_root (double (*function) (double x, const void *data), const void *data, double low,
           double high)
{
  double below = function (low, data);
  if (!(below < 0))
    return low;
  double above = function (high, data);
  if (!(above > 0))
    return high;

  double goal = (high - low) / 2;
  int last_side = 0;
  for (int slow = 0;; slow++)
    {
      double x = low + (high - low) * (below / (below - above));
      double nudge = DBL_EPSILON * fabs (x) + DBL_MIN;
      x = flsa_clamp (x, low + nudge, high - nudge);
      if (slow >= 3 || !isfinite (above - below) || !(x > low && x < high))
        x = halfway (low, high);
      if (!(x > low && x < high))
        return high;

      double value = function (x, data);
      int side = flsa_sign (value);
      if (side == 0)
        return x;
      double damping = side == last_side ? 0.5 : 1;
      below = side < 0 ? value : below * damping;
      above = side > 0 ? value : above * damping;
      *(side < 0 ? &low : &high) = x;
      last_side = side;
      if (high - low <= goal)
        {
          goal = (high - low) / 2;
          slow = -1;
        }
    }
}

unsigned
flsa_flush_denormals (void)
{
#ifdef __SSE2__
  unsigned mode = _mm_getcsr ();
  _mm_setcsr (mode | FLUSH_TO_ZERO);
  return mode;
#else
  return 0;
#endif
}

void
flsa_restore_denormals (unsigned mode)
{
#ifdef __SSE2__
  _mm_setcsr (mode);
#endif
}
