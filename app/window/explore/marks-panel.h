/* The marks, and which of them the calls satisfy. */
#pragma once

#include <adwaita.h>

#include "app/session/session.h"

#define FL_TYPE_MARKS_PANEL (fl_marks_panel_get_type ())
G_DECLARE_FINAL_TYPE (FlMarksPanel, fl_marks_panel, FL, MARKS_PANEL, GtkBox)

void fl_marks_panel_set_session (FlMarksPanel *self, FlSession *session);
