/* The Learn page: the method, one step at a time, on a short signal. */
#pragma once

#include <adwaita.h>

#include "app/session/session.h"

#define FL_TYPE_LEARN_PAGE (fl_learn_page_get_type ())
G_DECLARE_FINAL_TYPE (FlLearnPage, fl_learn_page, FL, LEARN_PAGE, GtkBox)

void fl_learn_page_set_session (FlLearnPage *self, FlSession *session);
