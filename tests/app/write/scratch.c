#include "tests/app/write/scratch.h"

const char *
scratch_path (const char *name)
{
  char *path = g_strconcat (g_get_user_data_dir (), "/", name, NULL);

  g_assert_no_errno (g_mkdir_with_parents (g_get_user_data_dir (), 0700));
  g_test_queue_free (path);
  return path;
}

const char *
scratch_file (const char *name, const char *text)
{
  const char *path = scratch_path (name);

  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  return path;
}

void
assert_contents (const char *path, const char *expected)
{
  g_autofree char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_cmpstr (text, ==, expected);
}

void
assert_message (const GError *error, const char *pattern)
{
  const char *message = error != NULL ? error->message : "no error";

  if (!g_pattern_match_simple (pattern, message))
    g_assert_cmpstr (message, ==, pattern);
}
