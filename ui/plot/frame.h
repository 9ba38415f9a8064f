/* Where a chart's plotting area lies, and how values map to it. */
#pragma once

#include "ui/plot/range.h"

typedef struct
{
  double left, top, width, height;
  FlRange x, y;
  gboolean log_x, log_y;
} FlFrame;

/* Far-off values are held a little way outside the frame, within reach of cairo's fixed point. */
double fl_frame_pixel_x (const FlFrame *self, double x);
double fl_frame_pixel_y (const FlFrame *self, double y);

double fl_frame_value_x (const FlFrame *self, double pixel);
double fl_frame_value_y (const FlFrame *self, double pixel);

gboolean fl_frame_contains (const FlFrame *self, double pixel_x, double pixel_y);
