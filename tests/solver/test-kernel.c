/* The tuned iteration, with every instruction set that this processor has, against the reference.
 */
#include "alm/kernel.h"
#include "tests/solver/cases.h"

#include <math.h>

static FlsaAlm *
run (Case *self, const FlsaKernel *kernel, int inner, double c, size_t iterations)
{
  FlsaAlm *alm;
  assert_ok (flsa_alm_new (self->problem, 3, inner, c, &alm));
  alm->kernel = kernel;
  assert_ok (flsa_alm_start (alm, FLSA_START_RANDOM, self->n));
  assert_ok (flsa_alm_iterate (alm, iterations));
  g_assert_cmpuint (flsa_alm_iterations (alm), ==, iterations);
  return alm;
}

static void
assert_same_state (Case *self, FlsaAlm *expected, FlsaAlm *actual, double c)
{
  g_autofree double *values = g_new (double, self->n);
  for (FlsaVariable variable = FLSA_GAMMA; variable <= FLSA_NU; variable++)
    {
      double tolerance = 2e-12 * (variable >= FLSA_MU ? c : 1);
      assert_ok (flsa_alm_read (expected, variable, self->beta));
      assert_ok (flsa_alm_read (actual, variable, values));
      for (size_t i = 0; i < self->n; i++)
        g_assert_cmpfloat_with_epsilon (values[i], self->beta[i], tolerance);
    }
  for (FlsaMeasure measure = FLSA_MEASURE_PRIMAL_RESIDUAL;
       measure <= FLSA_MEASURE_MULTIPLIER_CHANGE; measure++)
    {
      double wanted, got;
      assert_ok (flsa_alm_measure (expected, measure, &wanted));
      assert_ok (flsa_alm_measure (actual, measure, &got));
      g_assert_cmpfloat_with_epsilon (got, wanted, 1e-10 * (1 + c + wanted));
    }
}

static void
compare_kernels (size_t n, int inner, size_t most_iterations)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (n);
  g_autoptr (Case) self = case_new_random (rand, n);
  case_pose (self);
  double c = pow (10, g_rand_double_range (rand, -1, 3));
  size_t iterations = g_rand_int_range (rand, 1, (int) most_iterations + 1);
  g_autoptr (FlsaAlm) reference = run (self, NULL, inner, c, iterations);
  for (size_t k = 0; flsa_kernel_at (k); k++)
    {
      g_autoptr (FlsaAlm) tuned = run (self, flsa_kernel_at (k), inner, c, iterations);
      assert_same_state (self, reference, tuned, c);
    }
}

static void
test_every_short_length (void)
{
  for (size_t n = 1; n <= 500; n++)
    compare_kernels (n, 1, 40);
}

static void
test_tile_edges (void)
{
  for (size_t n = 4085; n <= 4110; n++)
    compare_kernels (n, 1, 20);
  for (size_t n = 8055; n <= 8085; n++)
    compare_kernels (n, 1, 20);
}

static void
test_threads (void)
{
  for (size_t n = 65535; n < 140000; n += 24563)
    compare_kernels (n, 1, 20);
}

static void
test_inner_rounds (void)
{
  for (size_t n = 1; n < 6000; n += 1 + n / 4)
    compare_kernels (n, (int) (n % 7) * 3, 4);
}

/* Chains that end just short of, on and just past the border between two threads' pieces. */
static void
test_chains_at_borders (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  for (size_t shift = 0; shift < 3; shift++)
    {
      g_autoptr (Case) self = case_new_steps (rand, 65536, 20);
      self->lambda2 = 1;
      self->opens_chain[32768 - 3 * shift] = self->opens_chain[32769 + 20 * shift] = TRUE;
      case_pose (self);
      g_autoptr (FlsaAlm) reference = run (self, NULL, 1, 5, 17);
      g_autoptr (FlsaAlm) tuned = run (self, flsa_kernel_at (0), 1, 5, 17);
      assert_same_state (self, reference, tuned, 5);
    }
}

static void
test_denormals (void)
{
  g_autoptr (Case) self = case_new (200);
  self->y[0] = 1;
  self->lambda1 = self->lambda2 = 2;
  case_pose (self);
  g_autoptr (FlsaAlm) alm = run (self, flsa_kernel_at (0), 1, 1, 5000);
  assert_ok (flsa_alm_read (alm, FLSA_BETA, self->beta));
  g_assert_cmpfloat (fabs (self->beta[0]), <, 1e-14);

  /* The caller's arithmetic still has them. */
  volatile double tiny = DBL_MIN;
  g_assert_cmpfloat (tiny / 4 * 4, ==, DBL_MIN);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/kernel/every-short-length", test_every_short_length);
  g_test_add_func ("/kernel/tile-edges", test_tile_edges);
  g_test_add_func ("/kernel/threads", test_threads);
  g_test_add_func ("/kernel/inner-rounds", test_inner_rounds);
  g_test_add_func ("/kernel/chains-at-borders", test_chains_at_borders);
  g_test_add_func ("/kernel/denormals", test_denormals);
  return g_test_run ();
}
