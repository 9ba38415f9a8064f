#include "app/window/name-list.h"

static void
set_up_item (GtkListItemFactory *factory, GtkListItem *item, gpointer chars)
{
  GtkWidget *label
      = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                      "max-width-chars", GPOINTER_TO_INT (chars), NULL);

  gtk_list_item_set_child (item, label);
}

static void
bind_item (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

static GtkListItemFactory *
new_factory (int chars)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (set_up_item), GINT_TO_POINTER (chars));
  g_signal_connect (factory, "bind", G_CALLBACK (bind_item), NULL);
  return factory;
}

void
fl_name_list_set_up (GtkDropDown *list, int chars)
{
  g_autoptr (GtkListItemFactory) button = new_factory (chars);
  g_autoptr (GtkListItemFactory) popup = new_factory (50);
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  gtk_drop_down_set_model (list, G_LIST_MODEL (names));
  gtk_drop_down_set_factory (list, button);
  gtk_drop_down_set_list_factory (list, popup);
  /* Ellipsised labels ask for no width, and the popup would give them none. */
  gtk_widget_add_css_class (GTK_WIDGET (list), "names");
}

void
fl_name_list_fill (GtkDropDown *list, const GPtrArray *names)
{
  GtkStringList *shown = GTK_STRING_LIST (gtk_drop_down_get_model (list));
  guint n_shown = g_list_model_get_n_items (G_LIST_MODEL (shown));
  gboolean same = n_shown == names->len;

  for (guint i = 0; same && i < n_shown; i++)
    same = g_str_equal (gtk_string_list_get_string (shown, i), names->pdata[i]);
  if (same)
    return;

  g_autofree const char **strings = g_new0 (const char *, names->len + 1);
  for (guint i = 0; i < names->len; i++)
    strings[i] = names->pdata[i];
  gtk_string_list_splice (shown, 0, n_shown, strings);
}
