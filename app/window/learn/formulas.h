/* The steps of an iteration, with the one that just ran picked out. */
#pragma once

#include <adwaita.h>

#include "app/study/moment.h"

#define FL_TYPE_FORMULAS (fl_formulas_get_type ())
G_DECLARE_FINAL_TYPE (FlFormulas, fl_formulas, FL, FORMULAS, GtkBox)

/* NULL picks out none. */
void fl_formulas_show (FlFormulas *self, int algorithm, const FlMoment *moment);
