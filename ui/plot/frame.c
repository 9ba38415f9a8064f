#include "ui/plot/frame.h"

static double
share_of (FlRange range, gboolean logarithmic, double value)
{
  double share = logarithmic ? (log (MAX (value, G_MINDOUBLE)) - log (range.min))
                                   / (log (range.max) - log (range.min))
                             : (value - range.min) / fl_range_span (range);

  return isnan (share) ? -10 : CLAMP (share, -10, 11);
}

static double
value_at (FlRange range, gboolean logarithmic, double share)
{
  return logarithmic ? range.min * pow (range.max / range.min, share)
                     : range.min + share * fl_range_span (range);
}

double
fl_frame_pixel_x (const FlFrame *self, double x)
{
  return self->left + self->width * share_of (self->x, self->log_x, x);
}

double
fl_frame_pixel_y (const FlFrame *self, double y)
{
  return self->top + self->height * (1 - share_of (self->y, self->log_y, y));
}

double
fl_frame_value_x (const FlFrame *self, double pixel)
{
  return value_at (self->x, self->log_x, (pixel - self->left) / self->width);
}

double
fl_frame_value_y (const FlFrame *self, double pixel)
{
  return value_at (self->y, self->log_y, 1 - (pixel - self->top) / self->height);
}

gboolean
fl_frame_contains (const FlFrame *self, double pixel_x, double pixel_y)
{
  return pixel_x >= self->left && pixel_x <= self->left + self->width && pixel_y >= self->top
         && pixel_y <= self->top + self->height;
}
