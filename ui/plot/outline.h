/* A series reduced to what can be seen: a few vertices to each column of pixels. */
#pragma once

#include "ui/plot/canvas.h"

/* One point, or all the points that fall in one column. */
typedef struct
{
  double x, last_x;   /* in pixels */
  double first, last; /* the values at which the line enters and leaves */
  FlRange extremes;
  gboolean joined; /* to the vertex before */
} FlVertex;

/* The visible points and one more on each side, as an array of FlVertex. */
GArray *fl_outline_new (const FlSeries *series, const FlCanvas *canvas);

/* From half-way to the vertex before, to half-way to the next: where a step holds its level. */
FlRange fl_outline_reach (const GArray *outline, guint index);
