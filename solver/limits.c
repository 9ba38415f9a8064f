/* The penalties beyond which the fit no longer changes. */
#include "loss.h"
#include "segment.h"

/* Exactly at a limit, the optimum may be a tie. */
#define MARGIN (1 + 1e-9)

/* A sample's slopes just below and just above a level. */
static FlsaRange
slopes_around (const FlsaProblem *problem, size_t i, double level, double step)
{
  double y[] = { problem->y[i], problem->y[i] }, w = flsa_weight (problem->weights, i);
  double slopes[] = { level - step, level + step };
  problem->loss->loops->slopes (problem, (FlsaSamples){ 2, y, (double[]){ w, w } }, slopes);
  return (FlsaRange){ slopes[0], slopes[1] };
}

/* The hardest that any sample pulls away from a level. */
static double
strongest_pull (const FlsaProblem *problem, double level)
{
  double pull = 0;
  for (size_t i = 0; i < problem->n; i++)
    {
      FlsaRange slopes = slopes_around (problem, i, level, DBL_MIN);
      pull = flsa_max (pull, flsa_max (slopes.low, -slopes.high));
    }
  return pull;
}

/* The greatest tension in a chain that is held flat. */
static double
flat_tension (const FlsaProblem *problem, FlsaSpan chain)
{
  double level = flsa_segment_level (problem, chain, problem->minima, problem->y[chain.first]);
  double step = flsa_grain_at (flsa_grain (problem), level);
  FlsaRange total = { 0, 0 };
  for (size_t i = chain.first; i < chain.end; i++)
    {
      FlsaRange slopes = slopes_around (problem, i, level, step);
      total = (FlsaRange){ total.low + slopes.low, total.high + slopes.high };
    }
  if (!isfinite (total.low))
    return 0; /* the whole chain rests on the edge of the loss's domain */

  /* Samples with a kink at the level share what the others leave unbalanced. */
  double share
      = total.high > total.low ? flsa_clamp (total.low / (total.low - total.high), 0, 1) : 0;
  double tension = 0, greatest = 0;
  for (size_t i = chain.first; i + 1 < chain.end; i++)
    {
      FlsaRange slopes = slopes_around (problem, i, level, step);
      tension += slopes.low + share * (slopes.high - slopes.low);
      greatest = flsa_max (greatest, fabs (tension));
    }
  return greatest;
}

FlsaError
flsa_problem_lambda_limits (const FlsaProblem *problem, double *lambda1, double *lambda2)
{
  if (!problem || !lambda1 || !lambda2)
    return FLSA_ERROR_ARGUMENT;
  FlsaProblem plain = *problem;
  plain.lambda1 = plain.lambda2 = 0;

  double pull = strongest_pull (&plain, 0), tension = 0;
  /* No λ₁ zeroes a loss that is infinite at zero. Settle for a hundredth of the data. */
  if (plain.loss->bounded_domain && !(pull < FLSA_LARGEST))
    pull = strongest_pull (&plain, plain.minima.high / 100);
  for (size_t k = 0; k < plain.chains; k++)
    tension = flsa_max (tension, flat_tension (&plain, flsa_chain (&plain, k)));
  if (!isfinite (pull + tension))
    return FLSA_ERROR_OVERFLOW;
  *lambda1 = pull * MARGIN;
  *lambda2 = tension * MARGIN;
  return FLSA_OK;
}
