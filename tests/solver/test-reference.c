/* Optima that outside solvers confirm, and the first iterates of Algorithm 4. */
#include "tests/solver/cases.h"

#include <math.h>
#include <string.h>

typedef enum
{
  DIRECT,
  POLISHED,
  UNPOLISHED
} Method;

static Case *
read_case (char **row)
{
  g_autofree char *file = g_strdup_printf ("reference/%s.tsv", row[0]);
  g_auto (GStrv) loss = g_strsplit (row[1], ":", 2);
  Case *self = case_new_from_file (file);
  self->loss = flsa_loss_name (flsa_loss_find (loss[0]));
  self->parameter = loss[1] ? g_ascii_strtod (loss[1], NULL) : 0;
  self->lambda1 = g_ascii_strtod (row[2], NULL);
  self->lambda2 = g_ascii_strtod (row[3], NULL);
  case_pose (self);
  return self;
}

static void
solve (Case *self, Method method, double *objective, double *gap)
{
  if (method == DIRECT)
    {
      assert_ok (flsa_solve (self->problem, self->beta, objective, gap));
      return;
    }
  g_autoptr (FlsaAlm) alm = case_new_alm (self, 4, 1);
  FlsaStatus status;
  assert_ok (flsa_alm_set_polish (alm, method == POLISHED));
  assert_ok (flsa_alm_advance (alm, 100000, &status));
  g_assert_cmpint (status, !=, FLSA_RUNNING);
  assert_ok (flsa_alm_result (alm, self->beta, objective, gap));
}

static void
test_optima (gconstpointer method)
{
  g_autoptr (GPtrArray) rows = read_rows ("reference/optima.tsv");
  g_assert_cmpuint (rows->len, ==, 28);
  for (guint k = 0; k < rows->len; k++)
    {
      char **row = rows->pdata[k];
      g_autoptr (Case) self = read_case (row);
      double expected = g_ascii_strtod (row[4], NULL), objective, gap;
      g_test_message ("%s %s %s %s", row[0], row[1], row[2], row[3]);
      solve (self, GPOINTER_TO_INT (method), &objective, &gap);
      g_assert_cmpfloat_with_epsilon (objective, expected, 1e-8 * fabs (expected));
      g_assert_cmpfloat (gap, >=, 0);
      g_assert_cmpfloat (gap, <=, 1.1e-9 * fabs (expected));
    }
}

static void
test_iterates (gconstpointer by_steps)
{
  static const double y[] = { 0.2, -0.1, 1.3, 0.9, 1.1, -0.4 };
  g_autoptr (Case) self = case_new (G_N_ELEMENTS (y));
  memcpy (self->y, y, sizeof y);
  self->lambda1 = 0.1;
  self->lambda2 = 0.3;
  g_autoptr (FlsaAlm) alm = NULL;
  assert_ok (flsa_alm_new (case_pose (self), 4, 1, 2, &alm));

  /* Each iteration has a row for each variable, in the order of FlsaVariable. */
  g_autoptr (GPtrArray) rows = read_rows ("reference/iterates.tsv");
  g_assert_cmpuint (rows->len, ==, 15);
  for (guint k = 0; k < rows->len; k++)
    {
      char **row = rows->pdata[k];
      FlsaVariable variable = k % 5;
      FlsaStep step;
      if (by_steps && variable != FLSA_NU)
        {
          assert_ok (flsa_alm_step (alm, &step));
          g_assert_cmpint (step, ==, variable);
        }
      else if (variable == FLSA_GAMMA)
        assert_ok (flsa_alm_iterate (alm, 1));

      assert_ok (flsa_alm_read (alm, variable, self->beta));
      size_t skipped = self->n + 2 - g_strv_length (row);
      for (size_t i = 0; i < self->n; i++)
        g_assert_cmpfloat_with_epsilon (
            self->beta[i], i < skipped ? 0 : g_ascii_strtod (row[2 + i - skipped], NULL), 1e-12);
    }
  g_assert_cmpuint (flsa_alm_iterations (alm), ==, 3);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/reference/optima/direct", GINT_TO_POINTER (DIRECT), test_optima);
  g_test_add_data_func ("/reference/optima/polished", GINT_TO_POINTER (POLISHED), test_optima);
  g_test_add_data_func ("/reference/optima/unpolished", GINT_TO_POINTER (UNPOLISHED), test_optima);
  g_test_add_data_func ("/reference/iterates/whole", GINT_TO_POINTER (FALSE), test_iterates);
  g_test_add_data_func ("/reference/iterates/steps", GINT_TO_POINTER (TRUE), test_iterates);
  return g_test_run ();
}
