/* The program: its command line, style, keys and remembered settings. */
#pragma once

#include <adwaita.h>

#define FL_TYPE_APPLICATION (fl_application_get_type ())
G_DECLARE_FINAL_TYPE (FlApplication, fl_application, FL, APPLICATION, AdwApplication)

FlApplication *fl_application_new (void);
