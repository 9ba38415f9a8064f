/* The options of a command that can draw a figure. */
#pragma once

#include "app/cli/options.h"
#include "ui/plot/figure.h"

/* Starts zeroed. */
typedef struct
{
  const char *path;  /* NULL for no figure */
  int width, height; /* 0 for the figure's own */
} FlPictureOptions;

void fl_picture_options_add (FlPictureOptions *self, FlOptions *options);

/* Does nothing without a path. `inputs` is as for fl_output_open. */
gboolean fl_picture_save (const FlPictureOptions *self, const FlFigure *figure,
                          const char *const *inputs, GError **error);
