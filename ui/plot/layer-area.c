/* The area under steps, as for gains and losses. */
#include "ui/plot/layer.h"
#include "ui/plot/outline.h"

static void
draw (const FlLayer *self, FlCanvas *canvas)
{
  g_autoptr (GArray) outline = fl_outline_new (self->series, canvas);
  double zero = round (fl_frame_pixel_y (&canvas->frame, 0));
  gboolean upwards = isinf (self->y.max);

  for (guint i = 0; i < outline->len; i++)
    {
      FlRange extremes = g_array_index (outline, FlVertex, i).extremes;
      double level = upwards ? extremes.max : extremes.min;
      FlRange reach = fl_outline_reach (outline, i);

      if (level >= self->y.min && level <= self->y.max)
        {
          double height = round (fl_frame_pixel_y (&canvas->frame, level));

          cairo_rectangle (canvas->cr, round (reach.min), MIN (zero, height),
                           MAX (round (reach.max) - round (reach.min), 1), fabs (height - zero));
        }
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
