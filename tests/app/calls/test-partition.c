#include <math.h>

#include "app/calls/partition.h"

#define MOST 40

/* The cost of blocks [first, end) as one run, whose level goes to `run`. */
static double
cost_of_run (const FlBlock *blocks, gsize first, gsize end, FlBlock *run)
{
  double cost = 0;

  *run = (FlBlock){ .first = first };
  for (gsize i = first; i < end; i++)
    run->weight += blocks[i].weight;
  for (gsize i = first; i < end; i++)
    run->mean += blocks[i].weight * blocks[i].mean / run->weight;
  for (gsize i = first; i < end; i++)
    cost += blocks[i].weight * pow (blocks[i].mean - run->mean, 2);
  return cost;
}

/* The obvious dynamic programme, which prunes nothing. */
static double
least_cost (const FlBlock *blocks, gsize n, double penalty)
{
  double least[MOST + 1] = { 0 };
  FlBlock run;

  for (gsize end = 1; end <= n; end++)
    {
      least[end] = INFINITY;
      for (gsize first = 0; first < end; first++)
        least[end]
            = fmin (least[end], least[first] + penalty + cost_of_run (blocks, first, end, &run));
    }
  return least[n];
}

static void
assert_optimal (const FlBlock *blocks, gsize n, double penalty)
{
  g_autofree FlBlock *runs = g_memdup2 (blocks, n * sizeof *blocks);
  gsize n_runs = fl_partition (runs, n, penalty);
  double cost = 0;

  g_assert_cmpuint (runs[0].first, ==, 0);
  for (gsize i = 0; i < n_runs; i++)
    {
      FlBlock run;

      cost += penalty
              + cost_of_run (blocks, runs[i].first, i + 1 < n_runs ? runs[i + 1].first : n, &run);
      g_assert_cmpfloat_with_epsilon (runs[i].mean, run.mean, 1e-9);
      g_assert_cmpfloat_with_epsilon (runs[i].weight, run.weight, 1e-9);
    }
  g_assert_cmpfloat_with_epsilon (cost, least_cost (blocks, n, penalty), 1e-8);
}

static void
test_optimal (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (int trial = 0; trial < 1000; trial++)
    {
      FlBlock blocks[MOST] = { 0 };
      gsize n = (gsize) g_rand_int_range (rand, 1, MOST + 1);
      gboolean ties = trial % 2 == 0;

      for (gsize i = 0; i < n; i++)
        blocks[i] = ties ? (FlBlock){ i, 1, g_rand_int_range (rand, 0, 3) }
                         : (FlBlock){ i, exp (g_rand_double_range (rand, -4, 4)),
                                      g_rand_double_range (rand, -2, 2) };
      assert_optimal (blocks, n, exp2 (g_rand_int_range (rand, -3, 7)));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/partition/optimal", test_optimal);
  return g_test_run ();
}
