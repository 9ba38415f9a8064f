/* Shorthand for the class_init of a widget whose template lies beside it. */
#pragma once

#include <gtk/gtk.h>

#define FL_WINDOW_RESOURCES "/org/fuselab/Fuselab/window/"

#define FL_TEMPLATE(klass, name)                                                                   \
  gtk_widget_class_set_template_from_resource (GTK_WIDGET_CLASS (klass), FL_WINDOW_RESOURCES name)
#define FL_CHILD(klass, Type, member)                                                              \
  gtk_widget_class_bind_template_child (GTK_WIDGET_CLASS (klass), Type, member)
#define FL_HANDLER(klass, function)                                                                \
  gtk_widget_class_bind_template_callback (GTK_WIDGET_CLASS (klass), function)
