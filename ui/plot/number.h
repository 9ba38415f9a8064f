/* Numbers as people read them. The locale plays no part, so the window and the files agree. */
#pragma once

#include <glib.h>

/* Returned by value, so that `fl_number (x, 3).text` can stand in a printf's arguments. */
typedef struct
{
  char text[48];
} FlNumberText;

/* At most `digits` significant digits, though a whole part is never cut: −0.25, 12,346, 3×10⁻⁷. */
FlNumberText fl_number (double value, int digits);
/* Exactly `decimals` after the point: 1,250.50. */
FlNumberText fl_number_fixed (double value, int decimals);
/* 2,112 */
FlNumberText fl_count (gsize count);
/* 0.4 ms, 2.1 s */
FlNumberText fl_duration (double seconds);

/* The nearest number of so many significant digits, so that what is shown is what is used. */
double fl_round (double value, int digits);

/* Reads what a person types: 0.5, 0,5, −2, 1e-3. Fails on anything else, and on 1,000, which
 * could be either of two numbers. */
gboolean fl_number_parse (const char *text, double *value);
