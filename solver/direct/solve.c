#include "direct/direct.h"
#include "gap.h"

FlsaError
flsa_solve (const FlsaProblem *problem, double *beta, double *objective, double *gap)
{
  if (!problem || !beta)
    return FLSA_ERROR_ARGUMENT;
  for (size_t k = 0; k < problem->chains; k++)
    if (!flsa_solve_level_sets (problem, flsa_chain (problem, k), beta + problem->starts[k]))
      return FLSA_ERROR_MEMORY;
  if (!objective && !gap)
    return FLSA_OK;
  return flsa_score_report (problem, flsa_score_optimum (problem, beta), objective, gap);
}
