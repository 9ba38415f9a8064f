/* The definitions, written out again without the library. */
#pragma once

#include "tests/solver/cases.h"

double oracle_objective (const Case *self, const double *beta);

/* Asserts that no run of equal values gains by moving up or down, which for a convex objective on a
 * chain means that β is optimal. Each value may be off by `rounding`. */
void oracle_assert_optimal (const Case *self, const double *beta, double rounding);
