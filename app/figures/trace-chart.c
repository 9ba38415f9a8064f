#include "app/figures/trace-chart.h"

static gboolean
is_residual (FlMeasure measure)
{
  return measure == FL_MEASURE_PRIMAL_RESIDUAL || measure == FL_MEASURE_DUAL_RESIDUAL;
}

static gboolean
may_have_many_optima (const FlsaLoss *loss)
{
  return loss == flsa_loss_find ("lad") || loss == flsa_loss_find ("quantile");
}

const char *
fl_trace_chart_get_title (FlMeasure measure)
{
  return is_residual (measure) ? "Residuals" : fl_measure_get_title (measure);
}

FlChart *
fl_trace_chart_new (FlTraceAxes axes, const FlsaLoss *loss)
{
  gboolean residuals = is_residual (axes.measure);
  FlChart *chart = fl_chart_new (NULL, "Iteration", fl_trace_chart_get_title (axes.measure));

  chart->x.log = axes.log_x;
  chart->x.whole = TRUE;
  chart->y.log = axes.log_y;
  if (axes.measure == FL_MEASURE_MSE_OPTIMUM && may_have_many_optima (loss))
    chart->note = g_strdup ("Optima need not be unique: judge by the gap.");
  if (residuals)
    {
      g_autoptr (FlSeries) none = fl_series_new (0, NULL, NULL);

      fl_chart_add (chart, fl_layer_new_line ("primal", none, (FlStyle){ FL_COLOUR_DIM }));
      fl_chart_add (chart, fl_layer_new_line ("dual", none,
                                              (FlStyle){ FL_COLOUR_DIM, 1.25, .dashed = TRUE }));
    }
  return chart;
}

static void
add_line (FlChart *chart, const char *label, const FlTrace *trace, FlMeasure measure, FlStyle style)
{
  g_autoptr (FlSeries) series = fl_series_new (trace->n, trace->iterations, trace->values[measure]);

  fl_chart_add (chart,
                (trace->n == 1 ? fl_layer_new_markers : fl_layer_new_line) (label, series, style));
}

void
fl_trace_chart_add (FlChart *chart, const FlTrace *trace, FlMeasure measure, FlStyle style)
{
  g_autofree char *label = g_strdup_printf ("c = %s", fl_number (trace->c, 3).text);

  if (trace->n == 0 || !trace->values[measure])
    return;
  add_line (chart, label, trace, is_residual (measure) ? FL_MEASURE_PRIMAL_RESIDUAL : measure,
            style);
  if (is_residual (measure))
    {
      g_autofree char *dual = g_strconcat (label, ", dual", NULL);

      add_line (chart, dual, trace, FL_MEASURE_DUAL_RESIDUAL,
                (FlStyle){ style.colour, 1.25, style.fade, .dashed = TRUE, .unlisted = TRUE });
    }
}

void
fl_trace_chart_mark_polish (FlChart *chart, const FlTrace *trace, FlMeasure measure)
{
  if (trace->n == 0 || !trace->values[measure])
    return;

  g_autoptr (FlSeries) end
      = fl_series_new (1, &trace->iterations[trace->n - 1], &trace->values[measure][trace->n - 1]);
  fl_chart_add (chart, fl_layer_new_markers ("polished", end,
                                             (FlStyle){ FL_COLOUR_ITERATE, 3.5, .tagged = TRUE }));
}
