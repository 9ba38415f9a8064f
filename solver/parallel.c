#include "parallel.h"

#ifdef _OPENMP
#include <omp.h>
#endif

/* Below two such pieces, waking a thread costs more than it saves. */
enum
{
  SHORTEST_PIECE = 1 << 15
};

size_t
flsa_pieces (const FlsaProblem *problem)
{
  size_t pairs = flsa_fewer (problem->n / SHORTEST_PIECE, FLSA_MOST_PIECES) / 2;
  return pairs > 0 ? 2 * pairs : 1;
}

size_t
flsa_piece_start (const FlsaProblem *problem, size_t piece)
{
  size_t pieces = flsa_pieces (problem);
  return piece == pieces ? problem->n : problem->n / pieces / FLSA_BLOCK * FLSA_BLOCK * piece;
}

#ifdef _OPENMP
static int
count_threads (const FlsaProblem *problem)
{
  int wanted = problem->threads > 0 ? problem->threads : omp_get_max_threads ();
  return (int) flsa_fewer ((size_t) wanted, flsa_pieces (problem));
}
#endif

void
flsa_each_piece (const FlsaProblem *problem, void (*task) (void *data, size_t piece), void *data)
{
  size_t pieces = flsa_pieces (problem);
#ifdef _OPENMP
  if (count_threads (problem) > 1)
    {

#pragma omp parallel for schedule(dynamic) num_threads(count_threads(problem))
      for (size_t piece = 0; piece < pieces; piece++)
        task (data, piece);
      return;
    }
#endif
  for (size_t piece = 0; piece < pieces; piece++)
    task (data, piece);
}

typedef struct
{
  const FlsaProblem *problem;
  FlsaPass pass;
  const void *data;
  FlsaSums sums[FLSA_MOST_PIECES];
} Passing;

static void
pass_piece (void *data, size_t piece)
{
  Passing *passing = data;
  const FlsaProblem *problem = passing->problem;
  size_t first = flsa_piece_start (problem, piece), end = flsa_piece_start (problem, piece + 1);
  FlsaSums sums = { 0 };
  for (size_t k = flsa_chain_of (problem, first); first < end; k++)
    {
      FlsaSpan chain = flsa_chain (problem, k);
      passing->pass (passing->data, (FlsaPart){ first, flsa_fewer (end, chain.end), chain, piece },
                     &sums);
      first = chain.end;
    }
  passing->sums[piece] = sums;
}

FlsaSums
flsa_pass (const FlsaProblem *problem, FlsaPass pass, const void *data)
{
  Passing passing = { .problem = problem, .pass = pass, .data = data };
  flsa_each_piece (problem, pass_piece, &passing);

  FlsaSums total = { 0 };
  for (size_t piece = 0; piece < flsa_pieces (problem); piece++)
    for (size_t k = 0; k < sizeof total.of / sizeof *total.of; k++)
      total.of[k] += passing.sums[piece].of[k];
  return total;
}
