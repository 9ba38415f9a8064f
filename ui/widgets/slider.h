/* A parameter: its name, a line on what it does, a slider, a typed value and perhaps Auto. */
#pragma once

#include <gtk/gtk.h>

#include "ui/plot/range.h"

#define FL_TYPE_SLIDER (fl_slider_get_type ())
G_DECLARE_FINAL_TYPE (FlSlider, fl_slider, FL, SLIDER, GtkBox)

/* Only the user's doing emits the signals:
 *   "moved" (double value)
 *   "automatic" (gboolean on)
 */

typedef enum
{
  FL_SLIDER_LINEAR,
  FL_SLIDER_CUBIC, /* from zero, and finest near it */
  FL_SLIDER_LOGARITHMIC,
} FlSliderScale;

typedef struct
{
  const char *name;  /* for assistive tools and scripts */
  const char *title; /* Pango markup */
  const char *description;
  const char *automatic; /* what Auto does, or NULL for no such button */
  FlSliderScale scale;
  FlRange allowed; /* a typed value may lie beyond the slider's range, but not beyond this */
  gboolean open;   /* the ends of `allowed` are left out */
} FlSliderSpec;

void fl_slider_set_up (FlSlider *self, const FlSliderSpec *spec);
void fl_slider_set_range (FlSlider *self, FlRange range);
/* NaN, for a value that is not known yet, leaves the last one showing. */
void fl_slider_set_value (FlSlider *self, double value, gboolean automatic);
double fl_slider_get_value (FlSlider *self);
