#include "app/window/trace-bar.h"

#include "app/window/template.h"

struct _FlTraceBar
{
  GtkBox parent_instance;

  guint offered;
  FlMeasure listed[FL_N_MEASURES];

  GtkDropDown *measure;
  GtkToggleButton *log_x, *log_y;
};

G_DEFINE_FINAL_TYPE (FlTraceBar, fl_trace_bar, GTK_TYPE_BOX)

static guint changed_signal;

static void
on_changed (FlTraceBar *self)
{
  g_signal_emit (self, changed_signal, 0);
}

void
fl_trace_bar_offer (FlTraceBar *self, guint measures)
{
  static const FlMeasure order[] = { FL_MEASURE_MSE_TRUTH, FL_MEASURE_MSE_OPTIMUM, FL_MEASURE_GAP,
                                     FL_MEASURE_PRIMAL_RESIDUAL };
  g_autoptr (GtkStringList) titles = gtk_string_list_new (NULL);
  guint n = 0;

  if (measures == self->offered)
    return;
  self->offered = measures;
  for (guint i = 0; i < G_N_ELEMENTS (order); i++)
    if (measures & FL_MEASURE_BIT (order[i]))
      {
        self->listed[n++] = order[i];
        gtk_string_list_append (titles, fl_trace_chart_get_title (order[i]));
      }
  gtk_drop_down_set_model (self->measure, G_LIST_MODEL (titles));
}

FlTraceAxes
fl_trace_bar_get_axes (FlTraceBar *self)
{
  guint selected = gtk_drop_down_get_selected (self->measure);

  return (FlTraceAxes){ selected < FL_N_MEASURES ? self->listed[selected] : FL_MEASURE_MSE_OPTIMUM,
                        gtk_toggle_button_get_active (self->log_x),
                        gtk_toggle_button_get_active (self->log_y) };
}

static void
fl_trace_bar_class_init (FlTraceBarClass *klass)
{
  FL_TEMPLATE (klass, "trace-bar.ui");
  FL_CHILD (klass, FlTraceBar, measure);
  FL_CHILD (klass, FlTraceBar, log_x);
  FL_CHILD (klass, FlTraceBar, log_y);
  FL_HANDLER (klass, on_changed);
  changed_signal = g_signal_new ("changed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}

static void
fl_trace_bar_init (FlTraceBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
