/* Bad arguments, extreme numbers and failed allocation. */
#include "tests/solver/oracle.h"

#include <math.h>

#define assert_fails(call, error) g_assert_cmpint (call, ==, FLSA_ERROR_##error)

/* The linker sends the library's allocations here. Negative means that none fails. */
static int allocations_left = -1;

void *real_aligned_alloc (size_t alignment, size_t size) __asm__("__real_aligned_alloc");
void *failing_aligned_alloc (size_t alignment, size_t size) __asm__("__wrap_aligned_alloc");

void *
failing_aligned_alloc (size_t alignment, size_t size)
{
  return allocations_left >= 0 && allocations_left-- == 0 ? NULL
                                                          : real_aligned_alloc (alignment, size);
}

static void
test_bad_data (void)
{
  FlsaProblem *problem = NULL;
  const double good[] = { 1, 2 };
  assert_fails (flsa_problem_new (0, good, NULL, &problem), ARGUMENT);
  assert_fails (flsa_problem_new (2, NULL, NULL, &problem), ARGUMENT);
  assert_fails (flsa_problem_new (2, (double[]){ 1, NAN }, NULL, &problem), NOT_FINITE);
  assert_fails (flsa_problem_new (2, (double[]){ -INFINITY, 1 }, NULL, &problem), NOT_FINITE);
  assert_fails (flsa_problem_new (2, (double[]){ 1e308, -1e308 }, NULL, &problem), OVERFLOW);
  assert_fails (flsa_problem_new (2, good, (double[]){ 1, NAN }, &problem), NOT_FINITE);
  assert_fails (flsa_problem_new (2, good, (double[]){ 1, -1 }, &problem), ARGUMENT);
  g_assert_null (problem);
}

static void
test_bad_settings (void)
{
  g_autoptr (Case) self = case_new (4);
  self->y[1] = -1;
  self->lambda2 = 0.1;
  FlsaProblem *problem = case_pose (self);
  assert_fails (flsa_problem_set_chains (problem, 1, (size_t[]){ 1 }), ARGUMENT);
  assert_fails (flsa_problem_set_chains (problem, 3, (size_t[]){ 0, 2, 2 }), ARGUMENT);
  assert_fails (flsa_problem_set_chains (problem, 2, (size_t[]){ 0, 4 }), ARGUMENT);
  assert_fails (flsa_problem_set_lambdas (problem, -1, 0), ARGUMENT);
  assert_fails (flsa_problem_set_lambdas (problem, 0, NAN), NOT_FINITE);
  assert_fails (flsa_problem_set_lambdas (problem, 0, 1e308), OVERFLOW);
  assert_fails (flsa_problem_set_loss (problem, flsa_loss_find ("cubic"), 0), ARGUMENT);
  assert_fails (flsa_problem_set_loss (problem, flsa_loss_find ("huber"), 0), LOSS_PARAMETER);
  assert_fails (flsa_problem_set_loss (problem, flsa_loss_find ("quantile"), 1), LOSS_PARAMETER);
  assert_fails (flsa_problem_set_loss (problem, flsa_loss_find ("quantile"), NAN), LOSS_PARAMETER);
  assert_fails (flsa_problem_set_loss (problem, flsa_loss_find ("poisson"), 0), NEGATIVE_DATA);
  assert_fails (flsa_problem_set_threads (problem, -1), ARGUMENT);

  double value;
  assert_fails (flsa_problem_objective (problem, (double[]){ 0, NAN, 0, 0 }, &value), NOT_FINITE);
  assert_fails (flsa_problem_objective (problem, (double[]){ 0, 1e200, 0, 0 }, &value), OVERFLOW);
  assert_fails (flsa_problem_sample_loss (problem, 4, 0, &value), ARGUMENT);

  /* None of that changed the problem. */
  assert_ok (flsa_solve (problem, self->beta, NULL, NULL));
  oracle_assert_optimal (self, self->beta, 1e-14);
}

static void
test_bad_methods (void)
{
  g_autoptr (Case) self = case_new (2);
  FlsaAlm *alm = NULL;
  assert_fails (flsa_alm_new (case_pose (self), 5, 1, 1, &alm), ARGUMENT);
  assert_fails (flsa_alm_new (self->problem, 4, 2, 1, &alm), ARGUMENT);
  assert_fails (flsa_alm_new (self->problem, 3, -1, 1, &alm), ARGUMENT);
  assert_fails (flsa_alm_new (self->problem, 4, 1, 0, &alm), ARGUMENT);
  assert_fails (flsa_alm_new (self->problem, 4, 1, INFINITY, &alm), NOT_FINITE);
  assert_fails (flsa_alm_new (self->problem, 4, 1, 1e-300, &alm), OVERFLOW);

  self->y[0] = 1e-200;
  assert_fails (flsa_alm_new (case_pose (self), 4, 1, 1, &alm), UNDERFLOW);

  self->y[0] = 1;
  self->weights = g_new0 (double, 2);
  self->weights[0] = self->lambda1 = 1;
  assert_fails (flsa_alm_new (case_pose (self), 1, 0, 1, &alm), NEEDS_EQUAL_WEIGHTS);
  self->loss = "lad";
  assert_fails (flsa_alm_new (case_pose (self), 2, 1, 1, &alm), NEEDS_QUADRATIC);
  g_assert_null (alm);
}

static void
assert_numbers_or_overflow (FlsaError error, const Case *self, double objective, double gap)
{
  if (error == FLSA_ERROR_OVERFLOW)
    return;
  assert_ok (error);
  g_assert_false (isnan (objective) || isnan (gap));
  for (size_t i = 0; i < self->n; i++)
    g_assert_true (isfinite (self->beta[i]));
}

static double
extreme (GRand *rand)
{
  return pow (10, 48 * g_rand_int_range (rand, -2, 3));
}

static void
check_extremes (Case *self, GRand *rand)
{
  double unit = extreme (rand), heavy = extreme (rand), objective = 0, gap = 0, c;
  for (size_t i = 0; i < self->n; i++)
    {
      self->y[i] *= g_rand_int_range (rand, 0, 9) ? unit : extreme (rand);
      if (self->weights)
        self->weights[i] *= g_rand_int_range (rand, 0, 9) ? heavy : extreme (rand);
    }
  self->lambda1 *= extreme (rand);
  self->lambda2 *= extreme (rand);
  FlsaError error = flsa_solve (case_pose (self), self->beta, &objective, &gap);
  assert_numbers_or_overflow (error, self, objective, gap);

  g_autoptr (FlsaAlm) alm = NULL;
  FlsaStatus status;
  assert_ok (flsa_suggest_c (self->problem, &c));
  assert_ok (flsa_alm_new (self->problem, 4, 1, g_rand_boolean (rand) ? c : extreme (rand), &alm));
  error = flsa_alm_advance (alm, 40, &status);
  if (!error)
    error = flsa_alm_result (alm, self->beta, &objective, &gap);
  assert_numbers_or_overflow (error, self, objective, gap);
}

static void
test_extremes (void)
{
  for_random_cases (1000, 200, check_extremes);
}

static FlsaError
use_everything (const Case *self)
{
  FlsaProblem *problem = NULL;
  g_autoptr (FlsaAlm) alm = NULL;
  FlsaStatus status;
  double c = 1;
  FlsaError error = flsa_problem_new (self->n, self->y, NULL, &problem);
  if (!error)
    error = flsa_problem_set_chains (problem, 2, (size_t[]){ 0, 5 });
  if (!error)
    error = flsa_problem_set_loss (problem, flsa_loss_find (self->loss), 0.5);
  if (!error)
    error = flsa_problem_set_lambdas (problem, 0, self->lambda2);
  if (!error)
    error = flsa_solve (problem, self->beta, NULL, NULL);
  if (!error)
    error = flsa_suggest_c (problem, &c);
  if (!error)
    error = flsa_alm_new (problem, 4, 1, c, &alm);
  if (!error)
    error = flsa_alm_advance (alm, 20, &status);
  flsa_problem_free (problem);
  return error;
}

/* Fails each allocation in turn. The sanitizer's build also shows that nothing leaks. */
static void
test_no_memory (void)
{
  g_autoptr (Case) self = case_new (3000);
  self->lambda2 = 3;
  for (size_t i = 0; i < self->n; i++)
    self->y[i] = 1 + sin ((double) i / 500);

  for (size_t k = 0; flsa_loss_at (k); k++)
    for (int allowed = 0;; allowed++)
      {
        self->loss = flsa_loss_name (flsa_loss_at (k));
        allocations_left = allowed;
        FlsaError error = use_everything (self);
        gboolean refused = allocations_left < 0;
        allocations_left = -1;
        g_assert_cmpint (error, ==, refused ? FLSA_ERROR_MEMORY : FLSA_OK);
        g_assert_true (refused || allowed > 5);
        if (!refused)
          break;
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/errors/bad-data", test_bad_data);
  g_test_add_func ("/errors/bad-settings", test_bad_settings);
  g_test_add_func ("/errors/bad-methods", test_bad_methods);
  g_test_add_func ("/errors/extremes", test_extremes);
  g_test_add_func ("/errors/no-memory", test_no_memory);
  return g_test_run ();
}
