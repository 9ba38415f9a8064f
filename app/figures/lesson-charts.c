#include "app/figures/lesson-charts.h"

FlLessonScene
fl_lesson_scene_copy (const FlLessonScene *self)
{
  FlLessonScene copy = { .optimum = fl_fit_ref (self->optimum) };

  for (guint i = 0; i < FL_N_RIVALS; i++)
    {
      copy.before[i] = fl_fit_ref (self->before[i]);
      copy.after[i] = fl_fit_ref (self->after[i]);
    }
  return copy;
}

void
fl_lesson_scene_clear (FlLessonScene *self)
{
  g_clear_pointer (&self->moment, fl_moment_unref);
  g_clear_pointer (&self->optimum, fl_fit_unref);
  for (guint i = 0; i < FL_N_RIVALS; i++)
    {
      g_clear_pointer (&self->before[i], fl_fit_unref);
      g_clear_pointer (&self->after[i], fl_fit_unref);
    }
}

static FlRange
extremes_of (const double *values, gsize n)
{
  FlRange range = FL_RANGE_EMPTY;

  for (gsize i = 0; i < n; i++)
    range = fl_range_include (range, values[i]);
  return range;
}

FlRange
fl_lesson_scene_y_range (const FlLessonScene *self)
{
  const FlProfile *edited = self->moment->profile;
  FlRange range = fl_range_union (extremes_of (edited->values, edited->n),
                                  extremes_of (self->optimum->values, edited->n));

  if (self->moment->alm.start == FLSA_START_ZERO)
    range = fl_range_include (range, 0);
  return fl_range_union (
      fl_range_pad (range, 0.08),
      fl_range_pad (extremes_of (self->before[0]->profile->values, edited->n), 0.2));
}

typedef FlLayer *(*NewLayer) (const char *label, FlSeries *series, FlStyle style);

static void
add_samples (FlChart *chart, NewLayer new_layer, const char *label, gsize n, const double *values,
             FlStyle style)
{
  g_autoptr (FlSeries) series = fl_series_new (n, NULL, values);

  fl_chart_add (chart, new_layer (label, series, style));
}

/* Those whose size is at least `least`. */
static void
add_differences (FlChart *chart, NewLayer new_layer, const char *label, gsize n,
                 const double *values, double least, FlStyle style)
{
  g_autofree double *x = g_new (double, n);
  g_autofree double *y = g_new (double, n);
  gsize count = 0;

  for (gsize i = 1; i < n; i++)
    if (fabs (values[i]) >= least)
      {
        x[count] = (double) i + 0.5;
        y[count++] = values[i];
      }

  g_autoptr (FlSeries) series = fl_series_new (count, x, y);
  fl_chart_add (chart, new_layer (label, series, style));
}

static FlChart *
new_chart (const char *title, gboolean lowest, const char *y_title, gsize n, FlRange y)
{
  FlChart *chart = fl_chart_new (title, "Sample", y_title);

  chart->x.range = (FlRange){ 0, (double) n + 1 };
  chart->x.whole = TRUE;
  chart->x.bare = !lowest;
  chart->y.range = y;
  return chart;
}

/* The optimum's jumps run through all three plots, to guide the eye from one to the next. */
static void
add_jumps (FlChart *chart, const FlFit *optimum)
{
  for (guint i = 1; i < optimum->segments->len; i++)
    {
      double x = (double) g_array_index (optimum->segments, FlSegment, i).first + 0.5;

      fl_chart_add (chart,
                    fl_layer_new_x_band (NULL, (FlRange){ x, x },
                                         (FlStyle){ FL_COLOUR_FIT, .fade = 0.7, .dashed = TRUE }));
    }
}

static gboolean
has_gamma (const FlMoment *moment)
{
  return fl_step_get_formula (moment->alm.algorithm, FLSA_STEP_GAMMA) != NULL;
}

static gboolean
just_ran (const FlMoment *moment, FlsaStep step)
{
  return moment->position > 0 && moment->step == step;
}

FlChart *
fl_lesson_signal_chart_new (const FlLessonScene *scene, gsize row, FlRange y)
{
  const FlMoment *moment = scene->moment;
  gsize n = moment->profile->n;
  FlChart *chart = new_chart ("Signal", FALSE, "Value", n, y);

  add_jumps (chart, scene->optimum);
  fl_chart_add (chart,
                fl_layer_new_x_band (NULL, (FlRange){ (double) row + 0.5, (double) row + 1.5 },
                                     (FlStyle){ FL_COLOUR_DATA, .fade = 0.85 }));
  add_samples (chart, fl_layer_new_steps, "optimum", n, scene->optimum->values,
               (FlStyle){ FL_COLOUR_FIT, 2 });
  add_samples (chart, fl_layer_new_markers, "data", n, moment->profile->values,
               (FlStyle){ FL_COLOUR_DATA });
  if (just_ran (moment, FLSA_STEP_BETA))
    add_samples (
        chart, fl_layer_new_line, "before", n, moment->before[FLSA_BETA],
        (FlStyle){ FL_COLOUR_ITERATE, 1.5, .fade = 0.55, .dashed = TRUE, .unlisted = TRUE });
  add_samples (chart, fl_layer_new_line, "β", n, moment->now[FLSA_BETA],
               (FlStyle){ FL_COLOUR_ITERATE, 2.5 });
  if (has_gamma (moment))
    add_samples (chart, fl_layer_new_markers, "γ", moment->position > 0 ? n : 0,
                 moment->now[FLSA_GAMMA], (FlStyle){ FL_COLOUR_TRUTH, .shape = FL_SHAPE_RING });
  return chart;
}

FlChart *
fl_lesson_theta_chart_new (const FlLessonScene *scene)
{
  const FlMoment *moment = scene->moment;
  gsize n = moment->profile->n;
  double threshold = moment->fit.lambda2 / moment->alm.c;
  double largest_jump = 0;

  for (gsize i = 1; i < n; i++)
    largest_jump
        = MAX (largest_jump, fabs (scene->optimum->values[i] - scene->optimum->values[i - 1]));

  /* The same all through the run, and never so wide that the band is lost. */
  double reach = MAX (1.2 * (largest_jump + threshold), 1.5 * threshold);
  reach = threshold > 0 ? MIN (reach, 10 * threshold) : reach;

  FlChart *chart = new_chart ("Differences", FALSE, "Difference", n, (FlRange){ -reach, reach });
  add_jumps (chart, scene->optimum);
  fl_chart_add (chart, fl_layer_new_y_band ("±λ₂/c", (FlRange){ -threshold, threshold },
                                            (FlStyle){ FL_COLOUR_DATA, .fade = 0.82 }));
  add_differences (chart, fl_layer_new_points, "Dβ − ν/c", n, moment->shifted, 0,
                   (FlStyle){ FL_COLOUR_ITERATE });
  add_differences (chart, fl_layer_new_stems, "θ", n, moment->now[FLSA_THETA], 0,
                   (FlStyle){ FL_COLOUR_REFINED });
  return chart;
}

FlChart *
fl_lesson_nu_chart_new (const FlLessonScene *scene)
{
  const FlMoment *moment = scene->moment;
  gsize n = moment->profile->n;
  double bound = moment->fit.lambda2;
  FlChart *chart = new_chart ("Multiplier", TRUE, "ν", n, (FlRange){ -1.25 * bound, 1.25 * bound });

  add_jumps (chart, scene->optimum);
  fl_chart_add (chart, fl_layer_new_y_band ("±λ₂", (FlRange){ -bound, bound },
                                            (FlStyle){ FL_COLOUR_DATA, .fade = 0.9 }));
  if (just_ran (moment, FLSA_STEP_MULTIPLIERS))
    add_differences (
        chart, fl_layer_new_line, "before", n, moment->before[FLSA_NU], 0,
        (FlStyle){ FL_COLOUR_TEXT, 1.5, .fade = 0.65, .dashed = TRUE, .unlisted = TRUE });
  add_differences (chart, fl_layer_new_line, "ν", n, moment->now[FLSA_NU], 0,
                   (FlStyle){ FL_COLOUR_TEXT });
  add_differences (chart, fl_layer_new_markers, "at the bound", n, moment->now[FLSA_NU],
                   bound * (1 - 1e-9),
                   (FlStyle){ FL_COLOUR_REFINED, 4, .shape = FL_SHAPE_DIAMOND });
  return chart;
}

static void
add_gamma_problem (FlChart *chart, const FlMoment *moment, gsize row, const FlsaLoss *loss,
                   FlColour colour)
{
  gboolean own = loss == moment->fit.loss;
  FlGammaProblem problem;

  if (!fl_moment_get_gamma_problem (moment, row, loss, moment->fit.loss_parameter, &problem, NULL))
    return;

  g_autoptr (FlSeries) curve = fl_series_new (FL_GAMMA_POINTS, problem.gamma, problem.total);
  g_autoptr (FlSeries) lowest = fl_series_new (1, &problem.minimiser, &problem.minimum);
  if (own)
    {
      fl_chart_add (
          chart, fl_layer_new_x_band ("data", (FlRange){ problem.y, problem.y },
                                      (FlStyle){ FL_COLOUR_DIM, .dashed = TRUE, .tagged = TRUE }));
      fl_chart_add (chart, fl_layer_new_x_band (
                               "β − μ/c", (FlRange){ problem.anchor, problem.anchor },
                               (FlStyle){ FL_COLOUR_ITERATE, .dashed = TRUE, .tagged = TRUE }));
    }
  fl_chart_add (chart, fl_layer_new_line (flsa_loss_title (loss), curve,
                                          (FlStyle){ colour, own ? 2.75 : 1.5 }));
  fl_chart_add (chart, fl_layer_new_markers ("minimiser", lowest,
                                             (FlStyle){ colour, own ? 5 : 3.5, .unlisted = TRUE }));
}

FlChart *
fl_lesson_gamma_chart_new (const FlLessonScene *scene, gsize row)
{
  static const FlColour colours[FL_N_RIVALS] = { FL_COLOUR_FIT, FL_COLOUR_REFINED };
  const FlMoment *moment = scene->moment;
  gboolean is_rival = FALSE;

  if (!has_gamma (moment))
    return NULL;

  g_autofree char *title = g_strdup_printf ("The γ problem of sample %" G_GSIZE_FORMAT, row + 1);
  FlChart *chart = fl_chart_new (title, "γ", "Cost");

  for (guint i = 0; i < FL_N_RIVALS; i++)
    {
      add_gamma_problem (chart, moment, row, scene->after[i]->settings.loss, colours[i]);
      is_rival |= scene->after[i]->settings.loss == moment->fit.loss;
    }
  if (!is_rival)
    add_gamma_problem (chart, moment, row, moment->fit.loss, FL_COLOUR_TRUTH);
  return chart;
}

FlChart *
fl_lesson_rival_chart_new (const FlLessonScene *scene, guint rival, FlRange y)
{
  const FlFit *before = scene->before[rival];
  const FlFit *after = scene->after[rival];
  const FlProfile *profile = after->profile;
  g_autofree char *title = g_strdup_printf ("%s, λ₂ = %s", flsa_loss_title (after->settings.loss),
                                            fl_number (after->settings.lambda2, 2).text);
  FlChart *chart = new_chart (title, TRUE, "Value", profile->n, y);

  add_samples (chart, fl_layer_new_points, "data", profile->n, profile->values,
               (FlStyle){ FL_COLOUR_DATA });
  add_samples (chart, fl_layer_new_steps, "fit", profile->n, after->values,
               (FlStyle){ FL_COLOUR_FIT, 2.75 });
  if (before->profile != profile)
    add_samples (chart, fl_layer_new_steps, "before", profile->n, before->values,
                 (FlStyle){ FL_COLOUR_ITERATE, 1.75, .dashed = TRUE });
  return chart;
}
