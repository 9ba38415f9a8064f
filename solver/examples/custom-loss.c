/* A loss of your own: logistic loss finds where a coin's bias changes.
 *
 *   cc custom-loss.c $(pkg-config --cflags --libs flsa) -lm */
#include <flsa.h>
#include <math.h>
#include <stdio.h>

static const char tosses[]
    = "000100000010000100000000111011111101111011111111000010000000100000010000";

enum
{
  N = sizeof tosses - 1
};

/* y is 0 or 1, and β is the log of the odds of a 1. */
static double
logistic (double y, double beta, void *user_data)
{
  return log1p (exp (-fabs (beta))) + fmax (beta, 0) - y * beta;
}

static double
logistic_derivative (double y, double beta, void *user_data)
{
  return 1 / (1 + exp (-beta)) - y;
}

static FlsaError
run_alm (const FlsaProblem *problem, double *beta, double *objective, double *gap)
{
  FlsaAlm *alm = NULL;
  FlsaStatus status = FLSA_RUNNING;
  double c = 0;
  FlsaError error = flsa_suggest_c (problem, &c);
  if (!error)
    error = flsa_alm_new (problem, 4, 1, c, &alm);
  /* The loop is yours: draw, trace or give up here. */
  while (!error && status == FLSA_RUNNING && flsa_alm_iterations (alm) < 100000)
    error = flsa_alm_advance (alm, 100, &status);
  if (!error)
    error = flsa_alm_result (alm, beta, objective, gap);
  flsa_alm_free (alm);
  return error;
}

int
main (void)
{
  double y[N], beta[N], objective = 0, gap = 0, direct = 0;
  for (size_t i = 0; i < N; i++)
    y[i] = tosses[i] == '1';

  FlsaProblem *problem = NULL;
  FlsaError error = flsa_problem_new (N, y, NULL, &problem);
  if (!error)
    error = flsa_problem_set_custom_loss (problem, logistic, logistic_derivative, NULL);
  if (!error)
    error = flsa_problem_set_lambdas (problem, 0, 2);
  if (!error)
    error = flsa_solve (problem, beta, &direct, NULL);
  if (!error)
    error = run_alm (problem, beta, &objective, &gap);
  flsa_problem_free (problem);
  if (error)
    {
      fprintf (stderr, "%s\n", flsa_error_message (error));
      return 1;
    }

  for (size_t i = 0; i < N; i++)
    if (i == 0 || beta[i] != beta[i - 1])
      printf ("From toss %zu, the chance of a 1 is %.3f\n", i + 1, 1 / (1 + exp (-beta[i])));
  printf ("ALM: %.9f, within %.1e of the optimum. Direct solver: %.9f\n", objective, gap, direct);
  return fabs (objective - direct) < 1e-7 ? 0 : 1;
}
