/* Unpolished iterations with the suggested c, against the best power of 2. */
#include "tests/solver/sweep.h"

static void
report (const char *signal, const char *loss, const double *penalties, size_t count)
{
  g_print ("%-16s %-10s", signal, loss);
  for (size_t k = 0; k < count; k++)
    {
      g_autoptr (Case) self = sweep_case_new (signal, loss, penalties[k]);
      size_t suggested, best;
      sweep_compare (self, &suggested, &best);
      g_print ("  %4.1f: %6zu/%-6zu = %.2f", penalties[k], suggested, best,
               (double) suggested / (double) best);
    }
  g_print ("\n");
}

int
main (int argc, char **argv)
{
  static const char *const signals[]
      = { "1000/5", "1000/20", "5000/500", "coriell", "coriell-joined", "nile" };
  g_test_init (&argc, &argv, NULL);
  g_print ("Signal, loss, then for each lambda2: suggested/best\n");
  for (size_t k = 0; k < G_N_ELEMENTS (signals); k++)
    {
      report (signals[k], "quadratic", (double[]){ 0.3, 4, 12, 40 }, 4);
      report (signals[k], "lad", (double[]){ 0.7, 1.3, 2.4, 3.7 }, 4);
    }
  return 0;
}
