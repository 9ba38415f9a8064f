#include <locale.h>

#include "app/window/application.h"

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");

  g_autoptr (FlApplication) application = fl_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}
