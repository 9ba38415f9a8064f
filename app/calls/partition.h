/* The best way to group a row of blocks into runs of one level each. */
#pragma once

#include <glib.h>

typedef struct
{
  gsize first;   /* a row of the profile */
  double weight; /* the inverse of the mean's variance */
  double mean;
} FlBlock;

/* Finds the runs that minimise Σ weight (mean − level)² + penalty × runs, and pools each into one
 * block, in place. Weights are positive. Returns how many blocks are left. */
gsize fl_partition (FlBlock *blocks, gsize n, double penalty);
