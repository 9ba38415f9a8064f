/* The import preview, in a real window. */
#include <glib/gstdio.h>

#include "app/window/import-dialog.h"
#include "tests/app/read/reading.h"

typedef struct
{
  GFile *file;
  GtkWidget *dialog; /* NULL once it has closed */
  char *rows;        /* of the file, read as Open asked */
} Fixture;

static GtkWidget *
find (GtkWidget *widget, const char *name)
{
  g_autoptr (GPtrArray) queue = g_ptr_array_new ();

  g_ptr_array_add (queue, widget);
  for (guint i = 0; i < queue->len; i++)
    for (GtkWidget *child = gtk_widget_get_first_child (queue->pdata[i]); child != NULL;
         child = gtk_widget_get_next_sibling (child))
      {
        if (g_str_equal (gtk_widget_get_name (child), name))
          return child;
        g_ptr_array_add (queue, child);
      }
  g_error ("No widget is named %s", name);
}

static void
on_open (Fixture *self, GFile *file, const FlImport *import)
{
  g_autoptr (FlDataset) dataset = fl_read_file (file, import, NULL, NULL, NULL, NULL);

  self->rows = dup_rows (dataset);
}

static void
show (Fixture *self, const char *text, const char *corrections)
{
  g_autoptr (GFileIOStream) stream = NULL;
  g_autoptr (FlImport) import = import_new (corrections);

  self->file = g_file_new_tmp (NULL, &stream, NULL);
  g_assert_true (g_file_set_contents (g_file_peek_path (self->file), text, -1, NULL));
  g_set_weak_pointer (&self->dialog, GTK_WIDGET (fl_import_dialog_new (NULL, self->file, import)));
  g_signal_connect_swapped (self->dialog, "open", G_CALLBACK (on_open), self);
  gtk_window_present (GTK_WINDOW (self->dialog));
}

static void
choose (Fixture *self, const char *control, const char *choice)
{
  GtkDropDown *list = GTK_DROP_DOWN (find (self->dialog, control));
  guint index = 0;

  while (!g_str_equal (
      gtk_string_list_get_string (GTK_STRING_LIST (gtk_drop_down_get_model (list)), index), choice))
    index++;
  gtk_drop_down_set_selected (list, index);
}

static void
wait_until_readable (Fixture *self)
{
  while (!gtk_widget_get_sensitive (find (self->dialog, "open")))
    g_main_context_iteration (NULL, TRUE);
}

static void
assert_opens (Fixture *self, const char *rows)
{
  wait_until_readable (self);
  g_signal_emit_by_name (find (self->dialog, "open"), "clicked");
  g_assert_cmpstr (self->rows, ==, rows);
}

static void
tear_down (Fixture *self, gconstpointer data)
{
  while (self->dialog != NULL)
    g_main_context_iteration (NULL, TRUE);
  g_unlink (g_file_peek_path (self->file));
  g_object_unref (self->file);
  g_free (self->rows);
}

static void
test_columns_and_scale (Fixture *self, gconstpointer data)
{
  show (self, "chr,pos,a,b,w\n1,2,4,8,3\n1,3,1,2,1\n", "position-unit=kb");
  wait_until_readable (self);
  choose (self, "Role of a", "Not used");
  choose (self, "Role of w", "Weight");
  choose (self, "input-scale", "Linear ratio");
  g_assert_false (gtk_widget_get_sensitive (find (self->dialog, "open")));
  assert_opens (self, "b: 1:2000=3*3 1:3000=1*1");
}

static void
test_failed_reading (Fixture *self, gconstpointer data)
{
  show (self, "x\ty\tz\n1\t1,234\t5\n", NULL);

  GtkLabel *fault = GTK_LABEL (find (self->dialog, "fault"));

  while (*gtk_label_get_text (fault) == '\0')
    g_main_context_iteration (NULL, TRUE);
  g_assert_true (
      g_pattern_match_simple ("*line 2*Set the decimal mark", gtk_label_get_text (fault)));
  g_assert_false (gtk_widget_get_sensitive (find (self->dialog, "open")));
  choose (self, "decimal", "Comma");
  assert_opens (self, "y: 1=1.234; z: 1=5");
}

static void
test_reset (Fixture *self, gconstpointer data)
{
  show (self, "S\n4\n", "input-scale=ratio value-columns=gone");
  g_signal_emit_by_name (find (self->dialog, "reset"), "clicked");
  assert_opens (self, "S: 1=4");
}

static void
test_closing_in_mid_reading (Fixture *self, gconstpointer data)
{
  g_autoptr (GString) text = g_string_new (NULL);
  gint64 end = 0;

  for (int i = 0; i < 500000; i++)
    g_string_append (text, "0.25\n");
  show (self, text->str, NULL);
  for (int i = 0; i < 20; i++)
    choose (self, "position-unit", i % 2 ? "Bases" : "Kilobases");
  gtk_window_destroy (GTK_WINDOW (self->dialog));
  for (end = g_get_monotonic_time () + G_USEC_PER_SEC / 2; g_get_monotonic_time () < end;
       g_usleep (1000))
    g_main_context_iteration (NULL, FALSE);
  g_assert_null (self->dialog);
  g_assert_null (self->rows);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  adw_init ();
  g_test_add ("/window/import/columns-and-scale", Fixture, NULL, NULL, test_columns_and_scale,
              tear_down);
  g_test_add ("/window/import/failed-reading", Fixture, NULL, NULL, test_failed_reading, tear_down);
  g_test_add ("/window/import/reset", Fixture, NULL, NULL, test_reset, tear_down);
  g_test_add ("/window/import/closing-in-mid-reading", Fixture, NULL, NULL,
              test_closing_in_mid_reading, tear_down);
  return g_test_run ();
}
