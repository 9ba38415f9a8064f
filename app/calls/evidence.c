#include "app/calls/evidence.h"

#include <math.h>

#include "app/model/statistics.h"

#define NOISE_SAMPLE 20000
#define MEDIAN_ABSOLUTE_NORMAL 0.67449

/* The rows of a chromosome that have any weight. */
static gsize
list_rows (const FlProfile *profile, const FlChromosome *chromosome, gsize *rows)
{
  gsize n = 0;

  for (gsize row = chromosome->first; row < chromosome->first + chromosome->count; row++)
    if (fl_evidence_weight (profile, row) > 0)
      rows[n++] = row;
  return n;
}

/* The standard deviation of a row of weight 1, from the differences of neighbours. */
static double
estimate_noise (const FlProfile *profile, const double *values, gsize *rows)
{
  gsize stride = (profile->n / NOISE_SAMPLE) | 1;
  g_autofree double *sample = g_new (double, profile->n / stride + 1);
  gsize n_steps = 0;
  gsize n_sampled = 0;
  gsize n_ties = 0;
  double largest = 0;
  double total = 0;

  for (guint c = 0; c < profile->n_chromosomes; c++)
    for (gsize i = 1, n = list_rows (profile, &profile->chromosomes[c], rows); i < n; i++)
      {
        double step = fabs (values[rows[i]] - values[rows[i - 1]]);

        step *= profile->weights == NULL
                    ? 1 / G_SQRT2
                    : 1 / sqrt (1 / profile->weights[rows[i]] + 1 / profile->weights[rows[i - 1]]);
        if (n_steps++ == n_sampled * stride)
          sample[n_sampled++] = step;
        n_ties += step == 0;
        largest = MAX (largest, step);
        total += step;
      }

  if (largest == 0)
    return 1;

  double median = fl_select_quantile (sample, n_sampled, 0.5);

  /* Among few distinct values the median step is 0 or a whole unit, and says little. */
  if (n_ties > n_steps / 5 || median == 0)
    return total / (double) n_steps * sqrt (G_PI / 2);
  return median / MEDIAN_ABSOLUTE_NORMAL;
}

static double
median_of_5 (const double *v)
{
  double low = MAX (MIN (v[0], v[1]), MIN (v[2], v[3]));
  double high = MIN (MAX (v[0], v[1]), MAX (v[2], v[3]));

  return MAX (MIN (low, high), MIN (MAX (low, high), v[4]));
}

static void
damp (const FlProfile *profile, double *values, const gsize *rows, gsize n, double leeway)
{
  double window[5];

  if (n < G_N_ELEMENTS (window))
    return;
  for (gsize i = 0; i < G_N_ELEMENTS (window); i++)
    window[i] = values[rows[i]];

  for (gsize i = 0; i < n; i++)
    {
      if (i > 2 && i + 2 < n)
        window[(i + 2) % 5] = values[rows[i + 2]];

      double median = median_of_5 (window);
      double most = profile->weights == NULL ? leeway : leeway / sqrt (profile->weights[rows[i]]);

      values[rows[i]] = CLAMP (values[rows[i]], median - most, median + most);
    }
}

double *
fl_evidence_new (const FlProfile *profile, gboolean counts, double leeway)
{
  double *values = g_new (double, profile->n);
  g_autofree gsize *rows = g_new (gsize, profile->n);

  /* Anscombe's root gives counts the same variance at every level. */
  for (gsize i = 0; i < profile->n; i++)
    values[i] = counts ? sqrt (MAX (0, profile->values[i]) + 0.375) : profile->values[i];

  double noise = estimate_noise (profile, values, rows);

  for (gsize i = 0; i < profile->n; i++)
    values[i] /= noise;
  for (guint c = 0; c < profile->n_chromosomes; c++)
    damp (profile, values, rows, list_rows (profile, &profile->chromosomes[c], rows), leeway);
  return values;
}
