/* The steps in formulas and in words. */
#include <math.h>

#include "app/study/moment.h"
#include "ui/plot/number.h"

const char *
fl_step_get_formula (int algorithm, FlsaStep step)
{
  /* Algorithms 1 and 2, then 3 and 4. */
  static const char *const formulas[][2] = {
    [FLSA_STEP_GAMMA] = { NULL, "γᵢ ← argmin wᵢF(yᵢ, γ) + λ₁|γ|\n      + (c/2)(γ − βᵢ + μᵢ/c)²" },
    [FLSA_STEP_BETA]
    = { "β ← (W + cDᵀD)⁻¹ (Wy + Dᵀ(cθ + ν))", "β ← (I + DᵀD)⁻¹ (γ + μ/c + Dᵀ(θ + ν/c))" },
    [FLSA_STEP_THETA] = { "θ ← soft(Dβ − ν/c, λ₂/c)", "θ ← soft(Dβ − ν/c, λ₂/c)" },
    [FLSA_STEP_MULTIPLIERS] = { "ν ← ν + c(θ − Dβ)", "ν ← ν + c(θ − Dβ),   μ ← μ + c(γ − β)" },
  };

  return formulas[step][algorithm > 2];
}

static FlNumberText
largest_distance (const FlMoment *self, const double *a, const double *b)
{
  double largest = 0;

  for (gsize i = 0; i < self->profile->n; i++)
    largest = MAX (largest, fabs (a[i] - b[i]));
  return fl_number (largest, 2);
}

static FlNumberText
largest_move (const FlMoment *self, FlsaVariable variable)
{
  return largest_distance (self, self->now[variable], self->before[variable]);
}

static gsize
count_beyond (const FlMoment *self, FlsaVariable variable, double bound)
{
  gsize count = 0;

  for (gsize i = 0; i < self->profile->n; i++)
    count += fabs (self->now[variable][i]) > bound;
  return count;
}

static char *
tell_start (const FlMoment *self)
{
  static const char *const starts[] = {
    [FLSA_START_DATA] = "β starts at the data, with θ and the multipliers at zero.",
    [FLSA_START_ZERO] = "Every variable starts at zero.",
    [FLSA_START_RANDOM]
    = "The variables start at random values: the method converges from anywhere.",
  };

  return g_strdup (starts[self->alm.start]);
}

static char *
tell_gamma (const FlMoment *self)
{
  gsize zeros = self->profile->n - count_beyond (self, FLSA_GAMMA, 0);
  g_autofree char *sparsity
      = self->fit.lambda1 > 0
            ? g_strdup_printf (", and λ₁ set %s of the %s to zero", fl_count (zeros).text,
                               fl_count (self->profile->n).text)
            : g_strdup ("");

  FlNumberText distance = largest_distance (self, self->now[FLSA_GAMMA], self->now[FLSA_BETA]);

  if (g_str_equal (distance.text, "0"))
    return g_strdup_printf (
        "Each γ weighed its own data point against β, and found no reason to differ from β%s.",
        sparsity);
  return g_strdup_printf (
      "Each γ weighed its own data point against β, and now lies within %s of β%s.", distance.text,
      sparsity);
}

static char *
tell_beta (const FlMoment *self)
{
  return g_strdup_printf ("One tridiagonal solve drew β towards %s and its differences towards θ, "
                          "moving it by up to %s.%s",
                          self->alm.algorithm > 2 ? "γ" : "the data",
                          largest_move (self, FLSA_BETA).text,
                          self->alm.algorithm <= 2 && self->fit.lambda1 > 0
                              ? " λ₁ shrinks it only once the run is over."
                              : "");
}

static char *
tell_theta (const FlMoment *self)
{
  gsize differences = self->profile->n - self->profile->n_chromosomes;
  gsize jumps = count_beyond (self, FLSA_THETA, 0);

  return g_strdup_printf (
      "Of %s differences, %s fell within ±λ₂/c = ±%s and became zero, leaving %s jump%s.",
      fl_count (differences).text, fl_count (differences - jumps).text,
      fl_number (self->fit.lambda2 / self->alm.c, 3).text, fl_count (jumps).text,
      jumps == 1 ? "" : "s");
}

static char *
tell_multipliers (const FlMoment *self)
{
  /* Rounding leaves ν a hair from the bound that it has reached. */
  gsize touching = count_beyond (self, FLSA_NU, self->fit.lambda2 * (1 - 1e-9));
  g_autofree char *mu
      = self->alm.algorithm > 2
            ? g_strdup_printf (" and μ by up to %s", largest_move (self, FLSA_MU).text)
            : g_strdup ("");
  gboolean converged = self->position == self->end.position && self->end.converged;

  return g_strdup_printf (
      "The unmet constraints moved ν by up to %s%s; ν touches ±λ₂ in %s place%s%s.",
      largest_move (self, FLSA_NU).text, mu, fl_count (touching).text, touching == 1 ? "" : "s",
      converged ? ", and the gap shows that this is the optimum" : "");
}

char *
fl_moment_dup_sentence (const FlMoment *self)
{
  static char *(*const tellers[]) (const FlMoment *) = {
    [FLSA_STEP_GAMMA] = tell_gamma,
    [FLSA_STEP_BETA] = tell_beta,
    [FLSA_STEP_THETA] = tell_theta,
    [FLSA_STEP_MULTIPLIERS] = tell_multipliers,
  };

  return self->position == 0 ? tell_start (self) : tellers[self->step](self);
}
