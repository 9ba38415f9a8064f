#include "app/figures/sweep-chart.h"

static FlSeries *
select_points (const FlSweep *sweep, gboolean converged)
{
  g_autofree double *c = g_new (double, sweep->points->len);
  g_autofree double *iterations = g_new (double, sweep->points->len);
  gsize n = 0;

  for (guint i = 0; i < sweep->points->len; i++)
    {
      const FlSweepPoint *point = &g_array_index (sweep->points, FlSweepPoint, i);

      if (!point->converged == !converged)
        {
          c[n] = point->c;
          iterations[n++] = MAX ((double) point->iterations, 1);
        }
    }
  return fl_series_new (n, c, iterations);
}

static void
add_best (FlChart *chart, const FlSweepPoint *best)
{
  g_autoptr (FlSeries) point
      = fl_series_new (1, &best->c, (double[]){ MAX ((double) best->iterations, 1) });
  g_autofree char *label = g_strdup_printf ("best c = %s", fl_number (best->c, 3).text);

  fl_chart_add (chart,
                fl_layer_new_markers (
                    label, point,
                    (FlStyle){ FL_COLOUR_TRUTH, 5.5, .shape = FL_SHAPE_DIAMOND, .tagged = TRUE }));
}

FlChart *
fl_sweep_chart_new (const FlSweep *sweep)
{
  FlChart *chart = fl_chart_new ("Iterations to converge", "c", "Iterations");

  chart->x.log = chart->y.log = TRUE;
  chart->x.range = (FlRange){ 0.01, 1e4 };
  if (!sweep)
    return chart;

  g_autoptr (FlSeries) converged = select_points (sweep, TRUE);
  g_autoptr (FlSeries) stopped = select_points (sweep, FALSE);
  const FlSweepPoint *best = fl_sweep_get_best (sweep);

  for (guint i = 0; i < sweep->points->len; i++)
    chart->x.range
        = fl_range_include (chart->x.range, g_array_index (sweep->points, FlSweepPoint, i).c);
  chart->x.range = (FlRange){ chart->x.range.min / 1.5, chart->x.range.max * 1.5 };

  if (sweep->alm.c > 0)
    {
      g_autofree char *label = g_strdup_printf ("current c = %s", fl_number (sweep->alm.c, 3).text);

      fl_chart_add (chart, fl_layer_new_x_band (label, (FlRange){ sweep->alm.c, sweep->alm.c },
                                                (FlStyle){ FL_COLOUR_ITERATE, 2, .tagged = TRUE }));
    }
  fl_chart_add (chart, fl_layer_new_line (NULL, converged, (FlStyle){ FL_COLOUR_FIT }));
  fl_chart_add (chart, fl_layer_new_markers ("converged", converged, (FlStyle){ FL_COLOUR_FIT }));
  if (stopped->n > 0)
    fl_chart_add (chart,
                  fl_layer_new_markers ("hit the limit", stopped,
                                        (FlStyle){ FL_COLOUR_GAIN, .shape = FL_SHAPE_TRIANGLE }));
  if (best)
    add_best (chart, best);

  /* On less than a tenfold range, a curve that is level looks steep. The top leaves room for a
   * label. */
  FlRange x, y;
  fl_chart_get_ranges (chart, &x, &y);
  chart->y.range = (FlRange){ MIN (y.min, y.max / 10), y.max * pow (y.max / y.min, 0.06) };
  return chart;
}
