#include "app/calls/evidence.h"

#include <math.h>

#include "app/model/statistics.h"

#define NOISE_SAMPLE 20000
#define MEDIAN_ABSOLUTE_NORMAL 0.67449
/* A stretch of this many rows has noise of its own if that is over LOUDER times the profile's. */
#define STRETCH ((gsize) 32)
#define SHORTEST_STRETCH 8
#define LOUDER 2

/* The rows of one chromosome that have any weight. */
typedef struct
{
  double *values;
  double *weights;
  gsize *rows;
  gsize n;
} Chain;

static void
select_chromosome (Chain *self, const FlChromosome *chromosome)
{
  self->n = 0;
  for (gsize row = chromosome->first; row < chromosome->first + chromosome->count; row++)
    if (self->weights[row] > 0)
      self->rows[self->n++] = row;
}

/* The distance from the row before, scaled to the noise of one row of weight 1. */
static double
step_to (const Chain *self, gsize i)
{
  double before = self->weights[self->rows[i - 1]];
  double after = self->weights[self->rows[i]];

  return fabs (self->values[self->rows[i]] - self->values[self->rows[i - 1]])
         * sqrt (before * (after / (before + after)));
}

/* The standard deviation of a row of weight 1. */
static double
estimate_noise (Chain *chain, const FlProfile *profile)
{
  gsize stride = (profile->n / NOISE_SAMPLE) | 1;
  g_autofree double *sample = g_new (double, profile->n / stride + 1);
  gsize n_steps = 0;
  gsize n_sampled = 0;
  gsize n_ties = 0;
  double total = 0;

  for (guint c = 0; c < profile->n_chromosomes; c++)
    {
      select_chromosome (chain, &profile->chromosomes[c]);
      for (gsize i = 1; i < chain->n; i++)
        {
          double step = step_to (chain, i);

          if (n_steps++ == n_sampled * stride)
            sample[n_sampled++] = step;
          n_ties += step == 0;
          total += step;
        }
    }
  if (total == 0)
    return 1;

  double median = fl_select_quantile (sample, n_sampled, 0.5);

  /* Among few distinct values the median step is 0 or a whole unit, and says little. */
  if (n_ties > n_steps / 5 || median == 0)
    return total / (double) n_steps * sqrt (G_PI / 2);
  return median / MEDIAN_ABSOLUTE_NORMAL;
}

/* Where there is hardly any DNA, as on a woman's Y, the log ratio is far noisier than elsewhere. */
static void
discount_if_loud (Chain *self, gsize first, gsize end)
{
  double steps[2 * STRETCH];
  gsize n = 0;
  gsize n_loud = 0;

  for (gsize i = first + 1; i < end; i++)
    {
      steps[n] = step_to (self, i) / MEDIAN_ABSOLUTE_NORMAL;
      n_loud += steps[n++] > LOUDER;
    }
  if (n < SHORTEST_STRETCH || 2 * n_loud <= n)
    return;

  double noise = fl_select_quantile (steps, n, 0.5);

  for (gsize i = first; i < end; i++)
    self->weights[self->rows[i]] /= noise * noise;
}

static double
median_of_5 (const double *v)
{
  double low = MAX (MIN (v[0], v[1]), MIN (v[2], v[3]));
  double high = MIN (MAX (v[0], v[1]), MAX (v[2], v[3]));

  return MAX (MIN (low, high), MIN (MAX (low, high), v[4]));
}

static void
damp (Chain *self, double leeway)
{
  double window[5];

  if (self->n < G_N_ELEMENTS (window))
    return;
  for (gsize i = 0; i < G_N_ELEMENTS (window); i++)
    window[i] = self->values[self->rows[i]];

  for (gsize i = 0; i < self->n; i++)
    {
      if (i > 2 && i + 2 < self->n)
        window[(i + 2) % 5] = self->values[self->rows[i + 2]];

      double *value = &self->values[self->rows[i]];
      double median = median_of_5 (window);
      double most = leeway / sqrt (self->weights[self->rows[i]]);

      *value = MIN (MAX (*value, median - most), median + most);
    }
}

FlProfile *
fl_evidence_new (FlProfile *profile, gboolean counts, double leeway)
{
  g_autofree gsize *rows = g_new (gsize, profile->n);
  Chain chain = { g_new (double, profile->n), g_new (double, profile->n), rows };
  FlProfile *evidence = fl_profile_new_with_values (profile, chain.values);

  evidence->weights = fl_profile_keep (evidence, chain.weights);
  for (gsize i = 0; i < profile->n; i++)
    {
      /* Anscombe's root gives counts the same variance at every level. */
      chain.values[i] = counts ? sqrt (MAX (0, profile->values[i]) + 0.375) : profile->values[i];
      chain.weights[i] = profile->weights != NULL ? profile->weights[i] : 1;
    }

  double noise = estimate_noise (&chain, profile);

  for (gsize i = 0; i < profile->n; i++)
    chain.values[i] /= noise;
  for (guint c = 0; c < profile->n_chromosomes; c++)
    {
      select_chromosome (&chain, &profile->chromosomes[c]);
      for (gsize first = 0, end = 0; first < chain.n; first = end)
        {
          end = first + 2 * STRETCH <= chain.n ? first + STRETCH : chain.n;
          discount_if_loud (&chain, first, end);
        }
      damp (&chain, leeway);
    }
  return evidence;
}
