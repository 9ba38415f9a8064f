#include "app/figures/fit-lines.h"

#include "app/calls/overlay.h"

/* A series with a point at each end of each stroke, as it is being made. */
typedef struct
{
  GArray *x, *y, *breaks;
} Strokes;

static Strokes
strokes_begin (void)
{
  return (Strokes){ g_array_new (FALSE, FALSE, sizeof (double)),
                    g_array_new (FALSE, FALSE, sizeof (double)),
                    g_array_new (FALSE, FALSE, sizeof (gsize)) };
}

static void
strokes_add (Strokes *self, FlRange reach, double level, gboolean joined)
{
  gsize n = self->x->len;
  double start = n > 0 ? MAX (reach.min, g_array_index (self->x, double, n - 1)) : reach.min;

  if (!joined)
    g_array_append_val (self->breaks, n);
  g_array_append_vals (self->x, (double[]){ start, MAX (start, reach.max) }, 2);
  g_array_append_vals (self->y, (double[]){ level, level }, 2);
}

static FlSeries *
strokes_end (Strokes *self)
{
  gsize size = self->x->len * sizeof (double);
  g_autoptr (GBytes) x = g_bytes_new_take (g_array_free (self->x, FALSE), size);
  g_autoptr (GBytes) y = g_bytes_new_take (g_array_free (self->y, FALSE), size);
  g_autoptr (GArray) breaks = self->breaks;

  return fl_series_new_shared (x, y, breaks);
}

static FlSeries *
trace_segments (const FlTrack *track, const GArray *segments)
{
  Strokes strokes = strokes_begin ();
  const double *x = track->data->x;

  for (guint i = 0; i < segments->len; i++)
    {
      const FlSegment *segment = &g_array_index (segments, FlSegment, i);

      strokes_add (&strokes, (FlRange){ x[segment->first], x[segment->first + segment->count - 1] },
                   segment->value, i > 0 && segment[-1].chromosome == segment->chromosome);
    }
  return strokes_end (&strokes);
}

FlSeries *
fl_overlay_lines_new (const FlTrack *track, const GArray *segments)
{
  Strokes strokes = strokes_begin ();

  for (guint i = 0; i < segments->len; i++)
    {
      const FlOverlaySegment *segment = &g_array_index (segments, FlOverlaySegment, i);
      const FlLocus *locus = &segment->locus;

      strokes_add (&strokes,
                   (FlRange){ fl_track_place (track, locus->chromosome, locus->start),
                              fl_track_place (track, locus->chromosome, locus->end) },
                   segment->value, FALSE);
    }
  return strokes_end (&strokes);
}

FlFitLines *
fl_fit_lines_new (FlTrack *track, FlFit *fit)
{
  FlFitLines *self = g_atomic_rc_box_new (FlFitLines);

  *self = (FlFitLines){ fl_track_ref (track), fl_fit_ref (fit),
                        fl_track_new_series (track, fit->storage),
                        fit->refined ? trace_segments (track, fit->refined) : NULL };
  return self;
}

FlFitLines *
fl_fit_lines_ref (FlFitLines *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  FlFitLines *self = data;

  g_clear_pointer (&self->refined, fl_series_unref);
  fl_series_unref (self->fitted);
  fl_fit_unref (self->fit);
  fl_track_unref (self->track);
}

void
fl_fit_lines_unref (FlFitLines *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

guint
fl_fit_lines_find_call (const FlFitLines *self, gsize row)
{
  const GArray *calls = fl_fit_get_calls (self->fit);
  guint low = 0;
  guint high = calls->len - 1;

  while (low < high)
    {
      guint middle = high - (high - low) / 2;

      if (g_array_index (calls, FlSegment, middle).first <= row)
        low = middle;
      else
        high = middle - 1;
    }
  return low;
}

FlRange
fl_fit_lines_place_call (const FlFitLines *self, guint index)
{
  const FlSegment *call = &g_array_index (fl_fit_get_calls (self->fit), FlSegment, index);
  const FlChromosome *chromosome = &self->fit->profile->chromosomes[call->chromosome];
  const double *x = self->track->data->x;
  gsize last = call->first + call->count - 1;
  gsize before = call->first - (call->first > chromosome->first);
  gsize after = last + (last + 1 < chromosome->first + chromosome->count);

  return (FlRange){ (x[before] + x[call->first]) / 2, (x[last] + x[after]) / 2 };
}
