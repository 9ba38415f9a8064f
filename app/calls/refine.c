/* The fit's segments are grouped twice by penalised likelihood. The first time the noise is taken
 * as independent. Real noise also has waves, which that takes for steps; so the second time each
 * group's level is allowed to be off by as much as the waves that remain in the residuals. */
#include "app/calls/refine.h"

#include <math.h>

#include "app/calls/evidence.h"
#include "app/calls/partition.h"
#include "app/model/problem.h"

#define WAVE_ROWS 16

typedef struct
{
  const FlProfile *profile;
  const double *evidence;
  FlBlock *blocks;
  gsize n_blocks;
} Refiner;

static FlBlock
pool (const FlProfile *profile, const double *values, gsize first, gsize end)
{
  double weight = 0;
  double sum = 0;

  for (gsize row = first; row < end; row++)
    {
      weight += fl_evidence_weight (profile, row);
      sum += fl_evidence_weight (profile, row) * (values[row] - values[first]);
    }
  return (FlBlock){ first, weight, values[first] + (weight > 0 ? sum / weight : 0) };
}

static gsize
block_end (const Refiner *self, gsize index)
{
  return index + 1 < self->n_blocks ? self->blocks[index + 1].first : self->profile->n;
}

/* A candidate without weight joins its neighbour. Only a whole chromosome's block can have none. */
static void
gather (Refiner *self, const GArray *candidates)
{
  for (guint i = 0; i < candidates->len; i++)
    {
      const FlSegment *segment = &g_array_index (candidates, FlSegment, i);
      FlBlock block
          = pool (self->profile, self->evidence, segment->first, segment->first + segment->count);
      gboolean opens = segment->first == self->profile->chromosomes[segment->chromosome].first;
      FlBlock *next = &self->blocks[self->n_blocks];

      if (!opens && next[-1].weight == 0)
        next[-1] = (FlBlock){ next[-1].first, block.weight, block.mean };
      else if (opens || block.weight > 0)
        self->blocks[self->n_blocks++] = block;
    }
}

static void
group (Refiner *self, double strictness)
{
  gsize kept = 0;
  gsize next = 0;

  for (guint c = 0; c < self->profile->n_chromosomes; c++)
    {
      const FlChromosome *chromosome = &self->profile->chromosomes[c];
      FlBlock *blocks = &self->blocks[next];
      gsize n = 0;

      while (next + n < self->n_blocks && blocks[n].first < chromosome->first + chromosome->count)
        n++;
      next += n;
      if (n > 1)
        n = fl_partition (blocks, n, strictness * (4 + log ((double) chromosome->count)));
      for (gsize i = 0; i < n; i++)
        self->blocks[kept++] = blocks[i];
    }
  self->n_blocks = kept;
}

/* The variance of the mean of a few neighbouring residuals, beyond what independent noise gives. */
static double
measure_waves (const Refiner *self)
{
  double squares = 0;
  double weight = 0;
  double n = 0;

  for (gsize i = 0; i < self->n_blocks; i++)
    for (gsize row = self->blocks[i].first; row + WAVE_ROWS <= block_end (self, i);
         row += WAVE_ROWS)
      {
        FlBlock batch = pool (self->profile, self->evidence, row, row + WAVE_ROWS);
        double residual = batch.mean - self->blocks[i].mean;

        squares += batch.weight * residual * residual;
        weight += batch.weight;
        n += batch.weight > 0;
      }
  /* Without waves the squares sum to n, give or take √2n. */
  return n > 0 ? MAX (0, squares - n - sqrt (2 * n)) / weight : 0;
}

static void
allow_for_waves (Refiner *self)
{
  double waves = measure_waves (self);

  for (gsize i = 0; i < self->n_blocks; i++)
    self->blocks[i].weight /= 1 + self->blocks[i].weight * waves;
}

/* The levels that minimise the loss: the solver's, with each segment a chain that λ₂ flattens. */
static void
fit_levels (const FlProfile *profile, const FlFitSettings *settings, GArray *segments)
{
  g_autoptr (FlsaProblem) problem = fl_problem_new (profile, settings, NULL);
  g_autofree gsize *starts = g_new (gsize, segments->len);
  g_autofree double *levels = g_new (double, profile->n);
  double lambda1 = 0;
  double lambda2 = 0;

  for (guint i = 0; i < segments->len; i++)
    starts[i] = g_array_index (segments, FlSegment, i).first;

  /* Should any of this fail, the means stand. */
  if (problem != NULL && flsa_problem_set_chains (problem, segments->len, starts) == FLSA_OK
      && flsa_problem_lambda_limits (problem, &lambda1, &lambda2) == FLSA_OK
      && flsa_problem_set_lambdas (problem, 0, 2 * lambda2) == FLSA_OK
      && flsa_solve (problem, levels, NULL, NULL) == FLSA_OK)
    for (guint i = 0; i < segments->len; i++)
      g_array_index (segments, FlSegment, i).value = levels[starts[i]];
}

static GArray *
dup_segments (const Refiner *self)
{
  GArray *segments = g_array_sized_new (FALSE, FALSE, sizeof (FlSegment), self->n_blocks);

  for (gsize i = 0; i < self->n_blocks; i++)
    {
      gsize first = self->blocks[i].first;
      gsize end = block_end (self, i);
      FlSegment segment = { fl_profile_chromosome_of (self->profile, first), first, end - first,
                            pool (self->profile, self->profile->values, first, end).mean };

      g_array_append_val (segments, segment);
    }
  return segments;
}

GArray *
fl_refine (const FlProfile *profile, const GArray *candidates, const FlFitSettings *settings)
{
  gboolean counts = settings->loss == flsa_loss_find ("poisson");
  g_autofree double *evidence = fl_evidence_new (profile, counts);
  g_autofree FlBlock *blocks = g_new (FlBlock, candidates->len);
  Refiner self = { profile, evidence, blocks };
  double strictness = pow (64, FL_REFINE_DEFAULT_SENSITIVITY - settings->sensitivity);

  gather (&self, candidates);
  group (&self, strictness);
  allow_for_waves (&self);
  group (&self, strictness);

  GArray *segments = dup_segments (&self);

  if (!counts && settings->loss != flsa_loss_find ("quadratic"))
    fit_levels (profile, settings, segments);
  return segments;
}
