/* A box for typing one number, taken on Enter or on leaving the box. */
#pragma once

#include <gtk/gtk.h>

#define FL_TYPE_NUMBER_ENTRY (fl_number_entry_get_type ())
G_DECLARE_FINAL_TYPE (FlNumberEntry, fl_number_entry, FL, NUMBER_ENTRY, GtkEntry)

/* Signal "entered" (double value): the user typed a number that is allowed. Anything else is
 * refused with a note that says why.
 *
 * Properties "min" and "max" bound it, and "open" leaves the bounds themselves out. */

/* Emits nothing. NaN leaves the box empty. What the user is typing is left alone. */
void fl_number_entry_set_value (FlNumberEntry *self, double value);
