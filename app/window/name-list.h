/* A drop-down list of names from a file, which may be long and many. */
#pragma once

#include <gtk/gtk.h>

/* The button cuts a name short at about `chars` characters, or at the room that it is given. */
void fl_name_list_set_up (GtkDropDown *list, int chars);
/* Leaves the list as it is if it has these names already. */
void fl_name_list_fill (GtkDropDown *list, const GPtrArray *names);
