#include "loss.h"

FlsaError
flsa_suggest_c (const FlsaProblem *problem, double *c)
{
  if (!problem || !c)
    return FLSA_ERROR_ARGUMENT;
  double noise = 0, weight = problem->weight.high > 0 ? problem->weight.high : 1;
  for (size_t i = 1; i < problem->n; i++)
    noise += fabs (problem->y[i] - problem->y[i - 1]) / (double) problem->n;
  noise = noise > 0 ? noise : 1;
  double curvature = problem->loss->shape == FLSA_SHAPE_CURVED ? weight : weight / noise;
  *c = curvature * flsa_clamp (2 * problem->lambda2 / (curvature * noise), 1, (double) problem->n);
  return FLSA_OK;
}
