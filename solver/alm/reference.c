/* The paper's algorithms, plainly. The tuned iteration is tested against this one. */
#include "alm/alm.h"
#include "loss.h"

/* γᵢ = argmin wᵢF(yᵢ, γ) + λ₁|γ| + (c/2)(γ − βᵢ + μᵢ/c)² */
static void
update_gamma (FlsaAlm *alm)
{
  const FlsaProblem *problem = alm->problem;
  problem->loss->loops->gamma (problem, flsa_samples (problem, 0, problem->n), alm->beta, alm->mu,
                               alm->c, alm->gamma);
}

/* The β step solves (A + cDᵀD)β = r + Dᵀ(cθ + ν), where A is diagonal. Algorithms 3 and 4 have
 * A = cI and r = cγ + μ. Algorithms 1 and 2 have A = W and r = Wy. */
static double
diagonal (const FlsaAlm *alm, size_t i)
{
  return alm->doubly_augmented ? alm->c : flsa_weight (alm->problem->weights, i);
}

static double
right_side (const FlsaAlm *alm, FlsaSpan chain, size_t i)
{
  double c = alm->c;
  double r = alm->doubly_augmented ? c * alm->gamma[i] + alm->mu[i]
                                   : diagonal (alm, i) * alm->problem->y[i];
  double next_link = i + 1 < chain.end ? c * alm->theta[i + 1] + alm->nu[i + 1] : 0;
  return r + (c * alm->theta[i] + alm->nu[i] - next_link);
}

/* Gaussian elimination, arranged so that nothing is subtracted. */
static void
factor (FlsaAlm *alm, FlsaSpan chain)
{
  double carried = 0;
  for (size_t i = chain.first; i < chain.end; i++)
    {
      double surplus = diagonal (alm, i) + carried;
      double pivot = surplus + (i + 1 < chain.end ? alm->c : 0);
      alm->pivots[i] = pivot > 0 ? 1 / pivot : 0;
      carried = alm->c * alm->pivots[i] * surplus;
    }
}

static void
solve_tridiagonal (FlsaAlm *alm, FlsaSpan chain)
{
  double c = alm->c, x = 0;
  for (size_t i = chain.first; i < chain.end; i++)
    alm->work[i] = x = right_side (alm, chain, i) * alm->pivots[i] + c * alm->pivots[i] * x;
  x = 0;
  for (size_t i = chain.end; i-- > chain.first;)
    {
      /* A chain with no weight has no pivot at its end, and may stay where it is. */
      x = alm->pivots[i] > 0 ? alm->work[i] + c * alm->pivots[i] * x : alm->beta[i];
      alm->progress.residuals.beta_change += flsa_square (x - alm->beta[i]);
      alm->beta[i] = x;
    }
}

static void
update_beta (FlsaAlm *alm)
{
  const FlsaProblem *problem = alm->problem;
  alm->progress.residuals.beta_change = 0;
  for (size_t k = 0; k < problem->chains; k++)
    {
      if (!alm->factored)
        factor (alm, flsa_chain (problem, k));
      solve_tridiagonal (alm, flsa_chain (problem, k));
    }
  alm->factored = true;

  if (alm->doubly_augmented)
    return;
  double shrink = problem->lambda1 > 0 ? problem->lambda1 / problem->weight.high : 0;
  for (size_t i = 0; i < problem->n; i++)
    alm->gamma[i] = flsa_soft (alm->beta[i], shrink);
}

/* θ = soft(Dβ − ν/c, λ₂/c) */
static void
update_theta (FlsaAlm *alm)
{
  const FlsaProblem *problem = alm->problem;
  double c = alm->c, change = 0, mismatch = 0, distance = 0;
  for (size_t k = 0; k < problem->chains; k++)
    for (size_t i = problem->starts[k] + 1; i < problem->starts[k + 1]; i++)
      {
        double difference = alm->beta[i] - alm->beta[i - 1];
        double theta = flsa_soft (difference - alm->nu[i] / c, problem->lambda2 / c);
        change += flsa_square (theta - alm->theta[i]);
        mismatch += flsa_square (theta - difference);
        alm->theta[i] = theta;
      }
  for (size_t i = 0; alm->doubly_augmented && i < problem->n; i++)
    distance += flsa_square (alm->gamma[i] - alm->beta[i]);

  FlsaProgress *progress = &alm->progress;
  progress->residuals
      = (FlsaResiduals){ distance, mismatch, progress->residuals.beta_change, change };
  progress->rounds++;
}

/* ν += c(θ − Dβ) and μ += c(γ − β) */
static void
update_multipliers (FlsaAlm *alm)
{
  const FlsaProblem *problem = alm->problem;
  double c = alm->c, lambda2 = problem->lambda2;
  for (size_t k = 0; k < problem->chains; k++)
    for (size_t i = problem->starts[k] + 1; i < problem->starts[k + 1]; i++)
      {
        double nu = alm->nu[i] + c * (alm->theta[i] - (alm->beta[i] - alm->beta[i - 1]));
        alm->nu[i] = flsa_clamp (nu, -lambda2, lambda2); /* which removes only rounding */
      }
  for (size_t i = 0; alm->doubly_augmented && i < problem->n; i++)
    alm->mu[i] += c * (alm->gamma[i] - alm->beta[i]);

  alm->progress.rounds = 0;
  alm->progress.iterations++;
}

bool
flsa_rounds_done (const FlsaAlm *alm)
{
  const FlsaProgress *progress = &alm->progress;
  if (alm->inner > 0)
    return progress->rounds >= alm->inner;

  /* The cap falls on very long signals, so that no iteration keeps its caller waiting. */
  if (progress->rounds >= flsa_clamp (1e8 / (double) alm->problem->n, 4, 100))
    return true;

  /* The steps have settled when they move a thousandth as far as the multipliers are about to. */
  FlsaResiduals r = progress->residuals;
  return !(r.beta_change + r.theta_change > 1e-6 * (r.gamma_beta + r.theta_difference));
}

/* Algorithm 4 has one round, and Algorithm 3 several. Algorithms 2 and 1 have no γ. */
void
flsa_reference_iteration (FlsaAlm *alm)
{
  do
    {
      if (alm->doubly_augmented)
        update_gamma (alm); /* the loss and λ₁, sample by sample */
      update_beta (alm);    /* one tridiagonal solve */
      update_theta (alm);   /* soft-threshold the differences by λ₂/c */
    }
  while (!flsa_rounds_done (alm));
  update_multipliers (alm);
}

FlsaStep
flsa_reference_step (FlsaAlm *alm)
{
  static void (*const updates[]) (FlsaAlm *)
      = { update_gamma, update_beta, update_theta, update_multipliers };
  FlsaStep step = alm->progress.next_step;
  if (step == FLSA_STEP_GAMMA && !alm->doubly_augmented)
    step = FLSA_STEP_BETA;
  updates[step](alm);

  bool again
      = step == FLSA_STEP_MULTIPLIERS || (step == FLSA_STEP_THETA && !flsa_rounds_done (alm));
  alm->progress.next_step = again ? FLSA_STEP_GAMMA : step + 1;
  return step;
}
