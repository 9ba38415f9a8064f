#include "tests/bench/timing.h"

#include <dlfcn.h>
#include <math.h>

typedef struct
{
  void (*denoise) (const double *y, double *beta, int n, double lambda2);
  const double *y;
  double *beta;
  int n;
  double lambda2;
} PeerCall;

double
bench_best_seconds (BenchFunc func, gpointer data)
{
  g_autoptr (GTimer) timer = g_timer_new ();
  double best = INFINITY;
  for (int calls = 0; calls < 3 || g_timer_elapsed (timer, NULL) < 1.0 / 3; calls++)
    {
      double start = g_timer_elapsed (timer, NULL);
      func (data);
      best = fmin (best, g_timer_elapsed (timer, NULL) - start);
    }
  return best;
}

static void
call_peer (gpointer data)
{
  const PeerCall *call = data;
  call->denoise (call->y, call->beta, call->n, call->lambda2);
}

double
bench_peer_seconds (size_t n, const double *y, double lambda2, double *beta)
{
  const char *path = g_getenv ("FUSELAB_PEER"), *symbol = g_getenv ("FUSELAB_PEER_SYMBOL");
  if (!path)
    return NAN;

  g_autofree double *spare = beta ? NULL : g_new (double, n);
  PeerCall call = { NULL, y, beta ? beta : spare, (int) n, lambda2 };
  void *library = dlopen (path, RTLD_NOW);
  if (library)
    *(void **) &call.denoise = dlsym (library, symbol ? symbol : "TV1D_denoise");
  if (!call.denoise)
    g_error ("Cannot load the peer: %s", dlerror ());
  double seconds = bench_best_seconds (call_peer, &call);
  dlclose (library);
  return seconds;
}
