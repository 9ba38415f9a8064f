/* A profile as Refine weighs it: in units of its own noise, with lone outliers damped. */
#pragma once

#include "app/model/profile.h"

/* The noise of a row has a variance of about 1 / weight. Returns the profile's n values. `counts`
 * says that the noise grows with the level, as Poisson's does. No value is left more than `leeway`
 * standard deviations from the median of the five around it. */
double *fl_evidence_new (const FlProfile *profile, gboolean counts, double leeway);

static inline double
fl_evidence_weight (const FlProfile *profile, gsize row)
{
  return profile->weights != NULL ? profile->weights[row] : 1;
}
