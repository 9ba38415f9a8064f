/* What the values in a file measure, and how they become log₂ ratios. */
#pragma once

#include <glib.h>

typedef enum
{
  FL_SCALE_AS_IS,
  FL_SCALE_LOG2,
  FL_SCALE_LOG10,
  FL_SCALE_RATIO,
  FL_SCALE_COPY_NUMBER,
} FlScale;

gboolean fl_scale_converts (FlScale scale);
/* Not finite for a value that has no logarithm. */
double fl_scale_convert (FlScale scale, double value);
const char *fl_scale_describe (FlScale scale);
