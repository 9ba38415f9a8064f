#include "app/window/learn/learn-page.h"

#include "app/study/stretch.h"
#include "app/window/learn/formulas.h"
#include "app/window/learn/transport.h"
#include "app/window/template.h"
#include "ui/widgets/plot-view.h"

/* A signal of up to this many rows is shown whole; of a longer one, the second number. */
#define MOST_ROWS 100
#define EXCERPT_ROWS 50
#define GRAB_PIXELS 14

struct _FlLearnPage
{
  GtkBox parent_instance;

  FlSession *session;
  const FlState *state;
  FlLesson *lesson;
  FlProfile *original; /* NULL until it is next needed */
  FlProfile *edited;
  gsize row;

  /* While a point is dragged, the axis under it must hold still. */
  gboolean dragging;
  FlFrame drag_frame;

  FlTransport *transport;
  FlFormulas *formulas;
  GtkLabel *sentence, *description;
  FlPlotView *signal_plot, *theta_plot, *nu_plot, *gamma_plot, *quadratic_plot, *lad_plot;
  GtkWidget *rivals, *restore;
  GtkToggleButton *compare;
};

G_DEFINE_FINAL_TYPE (FlLearnPage, fl_learn_page, GTK_TYPE_BOX)

static void
show_charts (FlLearnPage *self, const FlLessonScene *scene)
{
  gsize row = scene ? MIN (self->row, scene->moment->profile->n - 1) : 0;
  FlRange y = self->dragging || !scene ? self->drag_frame.y : fl_lesson_scene_y_range (scene);

  fl_plot_view_take_chart (self->signal_plot,
                           scene ? fl_lesson_signal_chart_new (scene, row, y) : NULL);
  fl_plot_view_take_chart (self->theta_plot, scene ? fl_lesson_theta_chart_new (scene) : NULL);
  fl_plot_view_take_chart (self->nu_plot, scene ? fl_lesson_nu_chart_new (scene) : NULL);
  fl_plot_view_take_chart (self->gamma_plot, scene ? fl_lesson_gamma_chart_new (scene, row) : NULL);
  fl_plot_view_take_chart (self->quadratic_plot,
                           scene ? fl_lesson_rival_chart_new (scene, 0, y) : NULL);
  fl_plot_view_take_chart (self->lad_plot, scene ? fl_lesson_rival_chart_new (scene, 1, y) : NULL);
}

static void
show_scene (gpointer owner)
{
  FlLearnPage *self = owner;
  gboolean unfitted = self->state->results->solution.error != NULL;
  const FlLessonScene *scene = unfitted ? NULL : fl_lesson_get_scene (self->lesson);
  gboolean comparing = gtk_toggle_button_get_active (self->compare);
  g_autofree char *sentence = scene ? fl_moment_dup_sentence (scene->moment) : NULL;

  if (unfitted || fl_lesson_get_error (self->lesson))
    sentence
        = g_strdup ("There are no steps to show. Choose another loss or algorithm in the sidebar.");
  gtk_label_set_label (self->sentence, sentence);
  fl_formulas_show (self->formulas, self->state->choices.alm.algorithm,
                    scene ? scene->moment : NULL);
  fl_transport_set_lesson (self->transport, unfitted ? NULL : self->lesson);
  fl_transport_update (self->transport);
  gtk_widget_set_visible (self->rivals, comparing);
  gtk_widget_set_visible (GTK_WIDGET (self->theta_plot), !comparing);
  gtk_widget_set_visible (GTK_WIDGET (self->nu_plot), !comparing);
  gtk_widget_set_visible (self->restore, self->edited != self->original);
  show_charts (self, scene);
}

/* The row after the fit's largest jump within rows [first, first + count). */
static gsize
find_largest_jump (const FlFit *fit, gsize first, gsize count)
{
  gsize best = first + count / 2;
  double largest = 0;

  for (guint i = 1; i < fit->segments->len; i++)
    {
      const FlSegment *segment = &g_array_index (fit->segments, FlSegment, i);
      double jump = fabs (segment->value - segment[-1].value);

      if (segment->chromosome == segment[-1].chromosome && segment->first >= first
          && segment->first < first + count && jump > largest)
        {
          best = segment->first;
          largest = jump;
        }
    }
  return best;
}

/* What Explore has in view, or if that is too long to see, the part round its largest jump. */
static void
cut_excerpt (FlLearnPage *self, const FlFitLines *lines)
{
  const FlTrack *track = lines->track;
  g_autofree char *description = NULL;
  gsize first, count;

  fl_track_get_rows (track, self->state->x, &first, &count);
  if (count < 4)
    fl_track_get_rows (track, track->x, &first, &count);

  gsize jump = find_largest_jump (lines->fit, first, count);
  if (count > MOST_ROWS)
    {
      const FlChromosome *chromosome
          = &track->profile->chromosomes[fl_profile_chromosome_of (track->profile, jump)];

      if (chromosome->count >= EXCERPT_ROWS)
        {
          first = chromosome->first;
          count = chromosome->count;
        }
      first = CLAMP (jump, first + EXCERPT_ROWS / 2, first + count - EXCERPT_ROWS / 2)
              - EXCERPT_ROWS / 2;
      count = EXCERPT_ROWS;
    }
  self->original = fl_stretch_new (track->profile, first, count, count, FALSE, &description);
  self->edited = fl_profile_ref (self->original);
  self->row = jump - first;

  g_autofree char *text
      = g_strdup_printf ("Click a sample, or drag one away. Showing %s.", description);
  g_object_set (self->description, "label", text, "tooltip-text", text, NULL);
  fl_lesson_seek (self->lesson, 0);
}

static void
drop_excerpt (FlLearnPage *self)
{
  g_clear_pointer (&self->original, fl_profile_unref);
  g_clear_pointer (&self->edited, fl_profile_unref);
  self->dragging = FALSE;
}

static void
set_problem (FlLearnPage *self)
{
  const FlFitLines *lines = self->state->results->solution.lines;
  FlFitSettings fit;
  FlAlmSettings alm;

  if (!lines || !fl_session_resolve (self->session, &fit, &alm))
    return;
  if (!self->original)
    cut_excerpt (self, lines);
  fl_lesson_set_problem (self->lesson, self->original, self->edited, &fit, &alm);
}

static void
move_point (FlLearnPage *self, double value)
{
  double *values = g_memdup2 (self->edited->values, self->edited->n * sizeof *values);

  values[self->row]
      = self->state->choices.fit.loss == flsa_loss_find ("poisson") ? MAX (value, 0) : value;
  fl_profile_unref (self->edited);
  self->edited = fl_profile_new_with_values (self->original, values);
  gtk_toggle_button_set_active (self->compare, TRUE);
  set_problem (self);
}

static void
on_restore (FlLearnPage *self)
{
  if (!self->original)
    return;
  fl_profile_unref (self->edited);
  self->edited = fl_profile_ref (self->original);
  gtk_toggle_button_set_active (self->compare, FALSE);
  set_problem (self);
}

static void
choose_row (FlLearnPage *self, double row)
{
  if (!self->edited)
    return;
  self->row = (gsize) CLAMP (round (row), 0, (double) self->edited->n - 1);
  show_scene (self);
}

static void
on_picked (FlLearnPage *self, double x, double y, FlPlotView *plot)
{
  choose_row (self, fl_frame_value_x (fl_plot_view_get_frame (plot), x) - 1);
}

static void
on_drag_begin (FlLearnPage *self, double x, double y)
{
  const FlFrame *frame = fl_plot_view_get_frame (self->signal_plot);
  double distance;

  if (!frame || !self->edited)
    return;

  g_autoptr (FlSeries) points = fl_series_new (self->edited->n, NULL, self->edited->values);
  gsize row = fl_frame_find_point (frame, points, x, y, &distance);
  self->dragging = distance <= GRAB_PIXELS;
  self->drag_frame = *frame;
  if (self->dragging)
    choose_row (self, (double) row);
  gtk_widget_grab_focus (GTK_WIDGET (self->signal_plot));
}

static void
on_drag_update (FlLearnPage *self, double offset_x, double offset_y, GtkGestureDrag *drag)
{
  double start_y;

  if (self->dragging && (fabs (offset_y) > 3 || self->edited != self->original)
      && gtk_gesture_drag_get_start_point (drag, NULL, &start_y))
    move_point (self, fl_frame_value_y (&self->drag_frame, start_y + offset_y));
}

static void
on_drag_end (FlLearnPage *self)
{
  self->dragging = FALSE;
  show_scene (self);
}

static gboolean
on_key (FlLearnPage *self, guint key, guint code, GdkModifierType modifiers)
{
  const FlFrame *frame = fl_plot_view_get_frame (self->signal_plot);

  if (!frame || !self->edited || modifiers & GDK_CONTROL_MASK)
    return GDK_EVENT_PROPAGATE;
  if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    choose_row (self, (double) self->row + (key == GDK_KEY_Left ? -1 : 1));
  else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
    move_point (self, self->edited->values[self->row]
                          + (key == GDK_KEY_Up ? 0.1 : -0.1) * fl_range_span (frame->y));
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void
on_changed (FlLearnPage *self, FlChange what)
{
  if (what & FL_CHANGE_VIEW)
    drop_excerpt (self);
  if (!self->state->track || self->state->page != FL_PAGE_LEARN)
    return;
  set_problem (self);
  if (what & (FL_CHANGE_FIT | FL_CHANGE_PAGE))
    show_scene (self);
}

void
fl_learn_page_set_session (FlLearnPage *self, FlSession *session)
{
  self->session = session;
  self->state = fl_session_get_state (session);
  fl_session_watch (session, G_CALLBACK (on_changed), self);
}

static void
fl_learn_page_dispose (GObject *object)
{
  FlLearnPage *self = FL_LEARN_PAGE (object);

  if (self->lesson)
    fl_transport_set_lesson (self->transport, NULL);
  g_clear_pointer (&self->lesson, fl_lesson_free);
  drop_excerpt (self);
  G_OBJECT_CLASS (fl_learn_page_parent_class)->dispose (object);
}

static void
fl_learn_page_class_init (FlLearnPageClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fl_learn_page_dispose;
  g_type_ensure (FL_TYPE_FORMULAS);
  g_type_ensure (FL_TYPE_PLOT_VIEW);
  g_type_ensure (FL_TYPE_TRANSPORT);
  FL_TEMPLATE (klass, "learn/learn-page.ui");
  FL_CHILD (klass, FlLearnPage, transport);
  FL_CHILD (klass, FlLearnPage, formulas);
  FL_CHILD (klass, FlLearnPage, sentence);
  FL_CHILD (klass, FlLearnPage, description);
  FL_CHILD (klass, FlLearnPage, signal_plot);
  FL_CHILD (klass, FlLearnPage, theta_plot);
  FL_CHILD (klass, FlLearnPage, nu_plot);
  FL_CHILD (klass, FlLearnPage, gamma_plot);
  FL_CHILD (klass, FlLearnPage, quadratic_plot);
  FL_CHILD (klass, FlLearnPage, lad_plot);
  FL_CHILD (klass, FlLearnPage, rivals);
  FL_CHILD (klass, FlLearnPage, restore);
  FL_CHILD (klass, FlLearnPage, compare);
  FL_HANDLER (klass, show_scene);
  FL_HANDLER (klass, on_picked);
  FL_HANDLER (klass, on_restore);
  FL_HANDLER (klass, on_drag_begin);
  FL_HANDLER (klass, on_drag_update);
  FL_HANDLER (klass, on_drag_end);
  FL_HANDLER (klass, on_key);
}

static void
fl_learn_page_init (FlLearnPage *self)
{
  self->lesson = fl_lesson_new (show_scene, self);
  gtk_widget_init_template (GTK_WIDGET (self));
  fl_transport_set_lesson (self->transport, self->lesson);
}
