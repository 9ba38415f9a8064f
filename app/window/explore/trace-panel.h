/* The trace of the ALM run, with those of the last few values of c. */
#pragma once

#include <adwaita.h>

#include "app/session/session.h"

#define FL_TYPE_TRACE_PANEL (fl_trace_panel_get_type ())
G_DECLARE_FINAL_TYPE (FlTracePanel, fl_trace_panel, FL, TRACE_PANEL, GtkBox)

void fl_trace_panel_set_session (FlTracePanel *self, FlSession *session);
