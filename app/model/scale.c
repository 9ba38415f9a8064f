#include "app/model/scale.h"

#include <math.h>

gboolean
fl_scale_converts (FlScale scale)
{
  return scale > FL_SCALE_LOG2;
}

double
fl_scale_convert (FlScale scale, double value)
{
  switch (scale)
    {
    case FL_SCALE_LOG10:
      return value / G_LOG_2_BASE_10;
    case FL_SCALE_RATIO:
      return log2 (value);
    case FL_SCALE_COPY_NUMBER:
      return log2 (value / 2);
    default:
      return value;
    }
}

const char *
fl_scale_describe (FlScale scale)
{
  static const char *const descriptions[] = {
    [FL_SCALE_AS_IS] = "as it stands",
    [FL_SCALE_LOG2] = "log₂ ratio",
    [FL_SCALE_LOG10] = "log₁₀ ratio, converted to log₂ ratio",
    [FL_SCALE_RATIO] = "linear ratio, converted to log₂ ratio",
    [FL_SCALE_COPY_NUMBER] = "copy number, converted to log₂ (value / 2)",
  };

  return descriptions[scale];
}
