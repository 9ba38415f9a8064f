/* Work shared between threads. How it is cut up depends on the problem alone, so that no result
 * depends on the number of threads. */
#pragma once

#include "problem.h"

enum
{
  FLSA_MOST_PIECES = 64
};

/* Into how many pieces to cut the signal, and where one of them starts. */
size_t flsa_pieces (const FlsaProblem *problem);
size_t flsa_piece_start (const FlsaProblem *problem, size_t piece);

/* Calls `task` for each piece. */
void flsa_each_piece (const FlsaProblem *problem, void (*task) (void *data, size_t piece),
                      void *data);

/* What one piece holds of one chain. */
typedef struct
{
  size_t first, end;
  FlsaSpan chain;
  size_t piece;
} FlsaPart;

typedef struct
{
  double of[4];
} FlsaSums;

typedef void (*FlsaPass) (const void *data, FlsaPart part, FlsaSums *sums);

/* Calls `pass` for each part, and totals what it adds to the sums. */
FlsaSums flsa_pass (const FlsaProblem *problem, FlsaPass pass, const void *data);
