/* Gains and losses: where a segment's level stands against two thresholds. */
#pragma once

#include <glib.h>

typedef enum
{
  FL_CALL_LOSS = -1,
  FL_CALL_NEUTRAL,
  FL_CALL_GAIN,
} FlCall;

typedef struct
{
  double loss; /* a level below this is a loss */
  double gain; /* a level above this is a gain */
} FlThresholds;

FlThresholds fl_thresholds_default (void);
/* Reads "0.3", which stands for ±0.3, or "-0.4,0.3". */
gboolean fl_thresholds_parse (FlThresholds *self, const char *text, GError **error);
FlCall fl_thresholds_call (const FlThresholds *self, double level);

/* "loss", "neutral" or "gain". */
const char *fl_call_get_name (FlCall call);
