/* Guides: shaded stretches and rules. */
#include "ui/plot/layer.h"

static gboolean
is_rule (const FlLayer *self)
{
  return self->x.min == self->x.max || self->y.min == self->y.max;
}

static void
draw (const FlLayer *self, FlCanvas *canvas)
{
  const FlFrame *frame = &canvas->frame;
  gboolean upright = !fl_range_is_empty (self->x);
  /* The two sides that are not edges of the band lie outside the frame. */
  double left = upright ? fl_snap (fl_frame_pixel_x (frame, self->x.min)) : frame->left - 4;
  double right
      = upright ? fl_snap (fl_frame_pixel_x (frame, self->x.max)) : frame->left + frame->width + 4;
  double top = upright ? frame->top - 4 : fl_snap (fl_frame_pixel_y (frame, self->y.max));
  double bottom
      = upright ? frame->top + frame->height + 4 : fl_snap (fl_frame_pixel_y (frame, self->y.min));

  fl_layer_set_pen (self, canvas, 1);
  if (is_rule (self))
    {
      cairo_move_to (canvas->cr, left, top);
      cairo_line_to (canvas->cr, right, bottom);
    }
  else
    {
      cairo_rectangle (canvas->cr, left, top, right - left, bottom - top);
      cairo_fill_preserve (canvas->cr);
      fl_canvas_set_colour (canvas, self->style.colour, 0.65);
    }
  cairo_stroke (canvas->cr);
}

static void
draw_key (const FlLayer *self, FlCanvas *canvas, double x, double y, double width)
{
  (is_rule (self) ? fl_layer_draw_line_key : fl_layer_draw_patch_key) (self, canvas, x, y, width);
}

static const FlLayerKind kind = { draw, draw_key };

FlLayer *
fl_layer_new_y_band (const char *label, FlRange y, FlStyle style)
{
  FlLayer *self = fl_layer_new (&kind, label, NULL, style);

  self->y = y;
  return self;
}

FlLayer *
fl_layer_new_x_band (const char *label, FlRange x, FlStyle style)
{
  FlLayer *self = fl_layer_new (&kind, label, NULL, style);

  self->x = x;
  return self;
}
