/* The area under steps, as for gains and losses. */
#include "ui/plot/layer.h"
#include "ui/plot/outline.h"

static void
add_box (const FlLayer *self, FlCanvas *canvas, double left, double right, double level)
{
  if (level < self->y.min || level > self->y.max)
    return;

  double zero = round (fl_frame_pixel_y (&canvas->frame, 0));
  double height = round (fl_frame_pixel_y (&canvas->frame, level));
  cairo_rectangle (canvas->cr, round (left), MIN (zero, height),
                   MAX (round (right) - round (left), 1), fabs (height - zero));
}

static void
draw (const FlLayer *self, FlCanvas *canvas)
{
  g_autoptr (GArray) outline = fl_outline_new (self->series, canvas);

  for (guint i = 0; i < outline->len; i++)
    {
      const FlVertex *vertex = &g_array_index (outline, FlVertex, i);
      FlRange reach = fl_outline_reach (outline, i);

      /* A column's extreme holds only within it, not across a gap on either side. */
      if (vertex->x - reach.min > 1)
        add_box (self, canvas, reach.min, vertex->x, vertex->first);
      add_box (self, canvas, MAX (reach.min, vertex->x - 1), MIN (reach.max, vertex->last_x + 1),
               isinf (self->y.max) ? vertex->extremes.max : vertex->extremes.min);
      if (reach.max - vertex->last_x > 1)
        add_box (self, canvas, vertex->last_x, reach.max, vertex->last);
    }
  fl_canvas_set_colour (canvas, self->style.colour, 1 - self->style.fade);
  cairo_fill (canvas->cr);
}

FlLayer *
fl_layer_new_area (const char *label, FlSeries *series, FlRange levels, FlStyle style)
{
  static const FlLayerKind kind = { draw, fl_layer_draw_patch_key };
  FlLayer *self = fl_layer_new (&kind, label, series, style);

  self->y = levels;
  return self;
}
