/* Timing for the benchmarks, and the peer that they are measured against. */
#pragma once

#include <glib.h>

typedef void (*BenchFunc) (gpointer data);

/* The least time that `func` takes, in seconds, over at least three calls and a third of a second.
 */
double bench_best_seconds (BenchFunc func, gpointer data);

/* The best time for the peer to denoise `y`, or NAN if none is given. The peer is the function
 * named by FUSELAB_PEER_SYMBOL (TV1D_denoise by default) in the shared object FUSELAB_PEER:
 *
 *   void f (double *y, double *beta, int n, double lambda2);
 *
 * `beta` receives its answer, and may be NULL. */
double bench_peer_seconds (size_t n, const double *y, double lambda2, double *beta);
