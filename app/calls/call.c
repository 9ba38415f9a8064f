#include "app/calls/call.h"

#include <math.h>

FlThresholds
fl_thresholds_default (void)
{
  return (FlThresholds){ .loss = -0.25, .gain = 0.25 };
}

gboolean
fl_thresholds_parse (FlThresholds *self, const char *text, GError **error)
{
  char *end = NULL;
  double first = g_ascii_strtod (text, &end);
  FlThresholds parsed = { -first, first };
  const char *last = text;

  if (end != text && *end == ',')
    {
      last = end + 1;
      parsed = (FlThresholds){ first, g_ascii_strtod (last, &end) };
    }
  if (end == last || *end != '\0' || !isfinite (parsed.gain - parsed.loss)
      || parsed.loss > parsed.gain)
    {
      g_set_error (
          error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
          "“%s” is not a pair of thresholds. Write 0.3 for ±0.3, or the lower first: -0.4,0.3",
          text);
      return FALSE;
    }
  *self = parsed;
  return TRUE;
}

FlCall
fl_thresholds_call (const FlThresholds *self, double level)
{
  return level > self->gain ? FL_CALL_GAIN : level < self->loss ? FL_CALL_LOSS : FL_CALL_NEUTRAL;
}

const char *
fl_call_get_name (FlCall call)
{
  return call == FL_CALL_GAIN ? "gain" : call == FL_CALL_LOSS ? "loss" : "neutral";
}
