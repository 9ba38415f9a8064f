/* The suggested c against a grid of others, for a test and a benchmark. */
#pragma once

#include "tests/solver/cases.h"

/* "coriell", "coriell-joined" (as one chain), "nile", or "N/RUN" for simulated steps. `lambda2` is
 * in units of the noise for quadratic loss. */
Case *sweep_case_new (const char *signal, const char *loss, double lambda2);

/* Unpolished iterations to convergence with the suggested c, and the fewest with any power of 2. */
void sweep_compare (Case *self, size_t *suggested, size_t *best);
