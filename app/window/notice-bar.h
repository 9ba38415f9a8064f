/* A strip above the page: why there is no fit, or what the user should know of the data. */
#pragma once

#include <adwaita.h>

#include "app/session/session.h"

#define FL_TYPE_NOTICE_BAR (fl_notice_bar_get_type ())
G_DECLARE_FINAL_TYPE (FlNoticeBar, fl_notice_bar, FL, NOTICE_BAR, AdwBin)

void fl_notice_bar_set_session (FlNoticeBar *self, FlSession *session);
