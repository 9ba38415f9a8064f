/* Runs the real fuselab-cli. */
#pragma once

#include <glib.h>

/* The strings last until the test ends. */
typedef struct
{
  const char *out;
  const char *err;
} Outcome;

/* Runs a shell command in the test's scratch folder, with `cli` standing for the program, and
 * asserts its exit status. */
Outcome run (int status, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The first number under a key. */
double json_number (const char *json, const char *key);
guint count_of (const char *text, const char *part);
