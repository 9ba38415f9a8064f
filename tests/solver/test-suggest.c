/* The suggested c. */
#include "tests/solver/sweep.h"

#include <math.h>

typedef struct
{
  const char *signal, *loss;
  double lambda2;
} Trial;

static const Trial trials[] = {
  { "1000/20", "quadratic", 0.3 },
  { "1000/20", "quadratic", 12 },
  { "1500/300", "quadratic", 12 },
  { "coriell", "quadratic", 12 },
  { "coriell-joined", "quadratic", 12 },
  { "nile", "quadratic", 12 },
  { "200/5", "lad", 1.3 },
  { "200/100", "lad", 3.7 },
  { "coriell", "lad", 1.3 },
  { "nile", "lad", 3.7 },
};

static void
test_near_best (void)
{
  for (const Trial *trial = trials; trial < trials + G_N_ELEMENTS (trials); trial++)
    {
      g_autoptr (Case) self = sweep_case_new (trial->signal, trial->loss, trial->lambda2);
      size_t suggested, best;
      sweep_compare (self, &suggested, &best);
      g_test_message ("%s, %s: %zu against %zu", trial->signal, trial->loss, suggested, best);
      g_assert_cmpuint (suggested, <=, 2 * best);
    }
}

/* c is a curvature: a pure number for a loss in squared units, and otherwise the unit's inverse. */
static void
check_follows_units (Case *self, GRand *rand)
{
  double before, after, factor = 0x1p-20;
  assert_ok (flsa_suggest_c (case_pose (self), &before));
  gboolean has_unit = FALSE;
  for (size_t i = 0; i < self->n; i++)
    has_unit = has_unit || self->y[i] != 0;
  if (!has_unit)
    return;
  case_scale (self, factor);
  assert_ok (flsa_suggest_c (case_pose (self), &after));
  gboolean squared = g_str_equal (self->loss, "quadratic") || g_str_equal (self->loss, "huber");
  g_assert_cmpfloat_with_epsilon (after / before * (squared ? 1 : factor), 1, 1e-6);
}

static void
test_follows_units (void)
{
  for_random_cases (300, 1000, check_follows_units);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/suggest/near-best", test_near_best);
  g_test_add_func ("/suggest/follows-units", test_follows_units);
  return g_test_run ();
}
