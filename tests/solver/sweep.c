#include "tests/solver/sweep.h"

#include <math.h>

enum
{
  PATIENCE = 1000000
};

/* A column of a built-in sample, with a chain for each value of `chain_column` if that is not 0. */
static Case *
read_sample (const char *name, guint column, guint chain_column)
{
  g_autofree char *path = g_strdup_printf ("../../data/samples/%s.tsv", name);
  g_autoptr (GPtrArray) rows = read_rows (path);
  Case *self = case_new (rows->len);
  const char *chain = NULL;
  self->n = 0;
  for (guint k = 0; k < rows->len; k++)
    {
      char **row = rows->pdata[k];
      if (g_str_equal (row[column], "NA"))
        continue;
      self->opens_chain[self->n]
          = !chain || (chain_column > 0 && !g_str_equal (chain, row[chain_column]));
      self->y[self->n++] = g_ascii_strtod (row[column], NULL);
      chain = row[chain_column];
    }
  return self;
}

Case *
sweep_case_new (const char *signal, const char *loss, double lambda2)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  Case *self;
  double noise;
  if (g_str_has_prefix (signal, "coriell"))
    {
      self = read_sample ("coriell", 3, g_str_equal (signal, "coriell"));
      noise = 0.07;
    }
  else if (g_str_equal (signal, "nile"))
    {
      self = read_sample ("nile", 1, 0);
      noise = 115;
    }
  else
    {
      char *slash;
      size_t n = g_ascii_strtoull (signal, &slash, 10);
      self = case_new_steps (rand, n, g_ascii_strtod (slash + 1, NULL));
      noise = sqrt (0.1);
    }
  self->loss = loss;
  self->lambda2 = lambda2 * (g_str_equal (loss, "quadratic") ? noise : 1);
  case_pose (self);
  return self;
}

/* Gives up after `most`. */
static size_t
count_iterations (Case *self, double c, size_t most)
{
  g_autoptr (FlsaAlm) alm = NULL;
  FlsaStatus status;
  assert_ok (flsa_alm_new (self->problem, 4, 1, c, &alm));
  assert_ok (flsa_alm_set_polish (alm, FALSE));
  assert_ok (flsa_alm_advance (alm, most, &status));
  return flsa_alm_iterations (alm);
}

void
sweep_compare (Case *self, size_t *suggested, size_t *best)
{
  double c;
  assert_ok (flsa_suggest_c (self->problem, &c));
  *suggested = count_iterations (self, c, PATIENCE);
  g_assert_cmpuint (*suggested, <, PATIENCE);
  *best = 3 * *suggested;
  for (int k = 0; k <= 10; k++)
    *best = count_iterations (self, ldexp (1, ilogb (c) + (k % 2 ? (k + 1) / 2 : -k / 2)), *best);
}
