/* Compares the means of two adjacent windows, narrow ones first, and cuts where they differ by
 * more than noise would. Each doubling of the window halves the work, so the time is linear. */
#include "app/model/sketch.h"

#include <math.h>

#include "app/model/statistics.h"

/* In standard deviations: how far a value may lie from its neighbours' median, and how far a
 * contrast must exceed the largest that noise is expected to give. */
#define DAMPING 2.0
#define CAUTION 1.5
/* Each cut makes the next more credible, so a second pass finds what the first was too shy for. */
#define PASSES 2

static inline double
clamp (double value, double low, double high)
{
  double raised = MAX (value, low);

  return MIN (raised, high);
}

static inline double
median_of_five (const double *v)
{
  double low = MAX (MIN (v[0], v[1]), MIN (v[2], v[3]));
  double high = MIN (MAX (v[0], v[1]), MAX (v[2], v[3]));

  return clamp (v[4], MIN (low, high), MAX (low, high));
}

/* sums[i] adds up the rows before i, in units of the noise, with lone outliers drawn in. */
static double *
dup_damped_sums (const FlProfile *profile, double noise)
{
  double *sums = g_new (double, profile->n + 1);

  sums[0] = 0;
  for (guint i = 0; i < profile->n_chromosomes; i++)
    {
      const FlChromosome *chromosome = &profile->chromosomes[i];
      const double *y = profile->values + chromosome->first;
      double *sum = sums + chromosome->first;
      gsize n = chromosome->count;
      double origin = n >= 5 ? median_of_five (y) : y[0];

      for (gsize row = 0; row < n; row++)
        {
          double local = n >= 5 ? median_of_five (y + CLAMP (row, 2, n - 3) - 2) : y[row];
          double value = clamp (y[row], local - DAMPING * noise, local + DAMPING * noise);

          sum[row + 1] = sum[row] + (value - origin) / noise;
        }
    }
  return sums;
}

/* The cut that best divides rows [first, end) into two levels. */
static gsize
find_cut (const double *sums, gsize first, gsize end)
{
  double mean = (sums[end] - sums[first]) / (double) (end - first);
  double best = 0;
  gsize cut = first + 1;

  for (gsize row = first + 1; row < end; row++)
    {
      double excess = sums[row] - sums[first] - mean * (double) (row - first);
      double gain = excess * excess / ((double) (row - first) * (double) (end - row));

      if (gain > best)
        {
          best = gain;
          cut = row;
        }
    }
  return cut;
}

static void
cut_segment (FlSegment rest, const double *sums, gsize width, double threshold, GArray *pieces)
{
  gsize end = rest.first + rest.count;

  for (gsize row = rest.first + width; row + width <= end; row += MAX (1, width / 4))
    if (fabs (sums[row + width] - 2 * sums[row] + sums[row - width]) > threshold)
      {
        FlSegment piece = rest;

        rest.first = find_cut (sums, row - width, row + width);
        piece.count = rest.first - piece.first;
        g_array_append_val (pieces, piece);
        row = rest.first + width - 1;
      }
  rest.count = end - rest.first;
  g_array_append_val (pieces, rest);
}

/* Takes `segments`, and gives their pieces. */
static GArray *
cut_at_width (const FlProfile *profile, GArray *segments, const double *sums, gsize width)
{
  GArray *pieces = g_array_sized_new (FALSE, FALSE, sizeof (FlSegment), segments->len);
  double rows_to_a_cut = (double) profile->n / (1 + segments->len - profile->n_chromosomes);
  double expected = sqrt (2 * log (MAX (G_E, rows_to_a_cut / (double) width)));
  double threshold = (expected + CAUTION) * sqrt (2 * (double) width);

  for (guint i = 0; i < segments->len; i++)
    cut_segment (g_array_index (segments, FlSegment, i), sums, width, threshold, pieces);
  g_array_unref (segments);
  return pieces;
}

GArray *
fl_sketch (const FlProfile *profile)
{
  GArray *segments = g_array_new (FALSE, FALSE, sizeof (FlSegment));
  double noise = fl_estimate_noise (profile);

  for (guint i = 0; i < profile->n_chromosomes; i++)
    {
      FlSegment whole = { i, profile->chromosomes[i].first, profile->chromosomes[i].count };

      g_array_append_val (segments, whole);
    }
  if (!isnormal (noise))
    return segments;

  g_autofree double *sums = dup_damped_sums (profile, noise);

  for (int pass = 0; pass < PASSES; pass++)
    for (gsize width = 2; 2 * width <= profile->n; width *= 2)
      segments = cut_at_width (profile, segments, sums, width);
  return segments;
}
