#include "ui/plot/canvas.h"

void
fl_cloud_cache_clear (FlCloudCache *self)
{
  g_clear_pointer (&self->image, cairo_surface_destroy);
  g_clear_pointer (&self->series, fl_series_unref);
}

FlCanvas
fl_canvas_begin (cairo_t *cr, FlTheme theme, FlCloudCache *cache)
{
  FlCanvas self = { .cr = cr, .theme = theme, .cache = cache };
  cairo_font_options_t *options = cairo_font_options_create ();

  cairo_surface_get_device_scale (cairo_get_target (cr), &self.scale, NULL);
  self.labels = g_array_new (FALSE, FALSE, sizeof (cairo_rectangle_t));
  self.layout = pango_cairo_create_layout (cr);
  /* Coloured fringes suit one screen only, and look wrong on turned text. */
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_SLIGHT);
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  pango_cairo_context_set_font_options (pango_layout_get_context (self.layout), options);
  cairo_font_options_destroy (options);
  pango_context_set_round_glyph_positions (pango_layout_get_context (self.layout),
                                           !fl_canvas_is_vector (&self));
  pango_layout_set_ellipsize (self.layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_single_paragraph_mode (self.layout, TRUE);
  fl_canvas_set_font (&self, 1, FALSE);
  cairo_save (cr);
  return self;
}

void
fl_canvas_end (FlCanvas *self)
{
  cairo_restore (self->cr);
  g_object_unref (self->layout);
  g_array_unref (self->labels);
}

gboolean
fl_canvas_is_vector (const FlCanvas *self)
{
  return cairo_surface_get_type (cairo_get_target (self->cr)) != CAIRO_SURFACE_TYPE_IMAGE;
}

void
fl_canvas_set_colour (FlCanvas *self, FlColour colour, double alpha)
{
  fl_theme_set_source (&self->theme, self->cr, colour, alpha);
}

double
fl_snap (double pixel)
{
  return floor (pixel) + 0.5;
}

void
fl_canvas_set_font (FlCanvas *self, double relative_size, gboolean bold)
{
  g_autoptr (PangoFontDescription) font = pango_font_description_new ();

  pango_font_description_set_family_static (font, "Cantarell,Sans");
  pango_font_description_set_absolute_size (font,
                                            relative_size * self->theme.font_size * PANGO_SCALE);
  pango_font_description_set_weight (font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description (self->layout, font);
}

static double
lay_out (FlCanvas *self, const char *text, double room)
{
  int width;

  pango_layout_set_width (self->layout, isfinite (room) ? (int) (MAX (room, 1) * PANGO_SCALE) : -1);
  pango_layout_set_text (self->layout, text, -1);
  pango_layout_get_pixel_size (self->layout, &width, NULL);
  return width;
}

double
fl_canvas_text_width (FlCanvas *self, const char *text)
{
  return lay_out (self, text, INFINITY);
}

void
fl_canvas_text (FlCanvas *self, const char *text, double x, double y, double align, double room)
{
  double width = lay_out (self, text, room);

  /* By the baseline, which a fallback font's taller line does not move. */
  cairo_move_to (self->cr, round (x - align * width), round (y + 0.35 * self->theme.font_size));
  pango_cairo_show_layout_line (self->cr, pango_layout_get_line_readonly (self->layout, 0));
  cairo_new_path (self->cr);
}

static gboolean
is_free (const FlCanvas *self, const cairo_rectangle_t *box)
{
  if (box->y < self->frame.top || box->y + box->height > self->frame.top + self->frame.height)
    return FALSE;
  for (guint i = 0; i < self->labels->len; i++)
    {
      const cairo_rectangle_t *other = &g_array_index (self->labels, cairo_rectangle_t, i);

      if (box->x < other->x + other->width && other->x < box->x + box->width
          && box->y < other->y + other->height && other->y < box->y + box->height)
        return FALSE;
    }
  return TRUE;
}

void
fl_canvas_label (FlCanvas *self, const char *text, double x, double y, FlColour colour)
{
  const FlFrame *frame = &self->frame;
  double em = self->theme.font_size;

  fl_canvas_set_font (self, 0.92, TRUE);
  cairo_rectangle_t box = { 0, 0, fl_canvas_text_width (self, text) + 6, ceil (1.25 * em) };
  box.x = MAX (frame->left, MIN (x + 0.4 * em, frame->left + frame->width - box.width));
  y = CLAMP (y, frame->top, frame->top + frame->height);

  /* Beside it if there is room, then just above, just below, and farther and farther away. */
  for (int attempt = box.x > x ? -1 : 0; attempt < 16; attempt++)
    {
      int rows = attempt / 2;

      box.y = round (y
                     + (attempt < 0   ? -box.height / 2
                        : attempt % 2 ? 3 + rows * box.height
                                      : -3 - (rows + 1) * box.height));
      if (!is_free (self, &box))
        continue;
      g_array_append_val (self->labels, box);
      fl_canvas_set_colour (self, FL_COLOUR_BACKGROUND, 0.6);
      cairo_rectangle (self->cr, box.x, box.y, box.width, box.height);
      cairo_fill (self->cr);
      fl_canvas_set_colour (self, colour, 1);
      fl_canvas_text (self, text, box.x + 3, box.y + box.height / 2, 0, INFINITY);
      break;
    }
  fl_canvas_set_font (self, 1, FALSE);
}
