/* Dynamic programming with functional pruning (Maidstone, Hocking, Rigaill and Fearnhead 2017). The
 * least cost so far is kept as a function of the last run's level. That function is made of a few
 * parabolas, one for each place where the last run could still have begun. */
#include "app/calls/partition.h"

#include <math.h>

/* weight (level − mean)² + cost, for the levels from the end of the piece before up to `end`. */
typedef struct
{
  double end;
  double weight;
  double mean;
  double cost;
  gsize begun; /* the block at which the last run begins */
} Piece;

typedef struct
{
  Piece *at;
  gsize n;
  gsize room;
} Pieces;

static void
add_piece (Pieces *pieces, const Piece *piece, double end)
{
  if (pieces->n == 0 || pieces->at[pieces->n - 1].begun != piece->begun)
    pieces->at[pieces->n++] = *piece;
  pieces->at[pieces->n - 1].end = end;
}

/* Wherever it is cheaper to begin a new run, `fresh` takes the place of the old pieces. */
static void
take_lower (Pieces *lower, const Pieces *old, const Piece *fresh)
{
  double start = -INFINITY;

  if (lower->room < 2 * old->n + 1)
    {
      lower->room = 4 * old->n + 16;
      lower->at = g_renew (Piece, lower->at, lower->room);
    }
  lower->n = 0;

  for (const Piece *piece = old->at; piece < old->at + old->n; start = piece++->end)
    {
      double reach = sqrt (MAX (0, fresh->cost - piece->cost) / piece->weight);
      double from = MAX (start, piece->mean - reach);
      double to = MIN (piece->end, piece->mean + reach);

      if (from > start || from >= to)
        add_piece (lower, fresh, from < to ? from : piece->end);
      if (from < to)
        add_piece (lower, piece, to);
      if (to < piece->end)
        add_piece (lower, fresh, piece->end);
    }
  if (old->n == 0)
    add_piece (lower, fresh, INFINITY);
}

/* Returns the piece with the least cost. */
static const Piece *
add_block (Pieces *pieces, const FlBlock *block)
{
  const Piece *best = pieces->at;

  g_assert (pieces->n > 0);
  for (Piece *piece = pieces->at; piece < pieces->at + pieces->n; piece++)
    {
      double step = block->mean - piece->mean;
      double share = block->weight / (piece->weight + block->weight);

      piece->cost += piece->weight * share * step * step;
      piece->mean += share * step;
      piece->weight += block->weight;
      if (piece->cost < best->cost)
        best = piece;
    }
  return best;
}

gsize
fl_partition (FlBlock *blocks, gsize n, double penalty)
{
  g_autofree gsize *begun = g_new (gsize, n);
  Pieces pieces[2] = { 0 };
  double least = 0;
  gsize kept = n;

  /* Block i is spent once added, so its place takes the best last run that ends with it. */
  for (gsize i = 0; i < n; i++)
    {
      take_lower (&pieces[i % 2], &pieces[1 - i % 2],
                  &(Piece){ .cost = least + penalty, .begun = i });

      const Piece *best = add_block (&pieces[i % 2], &blocks[i]);

      least = best->cost;
      begun[i] = best->begun;
      blocks[i].weight = best->weight;
      blocks[i].mean = best->mean;
    }

  for (gsize end = n; end > 0; end = begun[end - 1])
    blocks[--kept]
        = (FlBlock){ blocks[begun[end - 1]].first, blocks[end - 1].weight, blocks[end - 1].mean };
  for (gsize i = kept; i < n; i++)
    blocks[i - kept] = blocks[i];

  g_free (pieces[0].at);
  g_free (pieces[1].at);
  return n - kept;
}
