/* Chooses what a trace plot shows, and on which axes. */
#pragma once

#include <adwaita.h>

#include "app/figures/trace-chart.h"

#define FL_TYPE_TRACE_BAR (fl_trace_bar_get_type ())
G_DECLARE_FINAL_TYPE (FlTraceBar, fl_trace_bar, FL, TRACE_BAR, GtkBox)

/* Signal "changed": the axes are not what they were. */

/* The measures on offer, as a union of FL_MEASURE_BIT. A new set starts on its first. */
void fl_trace_bar_offer (FlTraceBar *self, guint measures);
FlTraceAxes fl_trace_bar_get_axes (FlTraceBar *self);
