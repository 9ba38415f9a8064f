/* One line on the fit and the ALM run, or on what is being waited for. */
#pragma once

#include <adwaita.h>

#include "app/session/session.h"

#define FL_TYPE_STATUS_BAR (fl_status_bar_get_type ())
G_DECLARE_FINAL_TYPE (FlStatusBar, fl_status_bar, FL, STATUS_BAR, GtkBox)

void fl_status_bar_set_session (FlStatusBar *self, FlSession *session);
