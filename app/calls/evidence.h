/* A profile as Refine weighs it: in units of its own noise, with lone outliers damped. */
#pragma once

#include "app/model/profile.h"

/* The same rows, with weights that are the inverse of their noise's variance. No value is left more
 * than `leeway` standard deviations from the median of the five around it. `counts` says that the
 * noise grows with the level, as Poisson's does. */
FlProfile *fl_evidence_new (FlProfile *profile, gboolean counts, double leeway);
