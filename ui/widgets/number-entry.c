#include "ui/widgets/number-entry.h"

#include "ui/plot/number.h"
#include "ui/plot/range.h"
#include "ui/widgets/refusal.h"

struct _FlNumberEntry
{
  GtkEntry parent_instance;

  FlRange allowed;
  gboolean open;
  double value;
  gboolean edited; /* since the value was last shown */
};

G_DEFINE_FINAL_TYPE (FlNumberEntry, fl_number_entry, GTK_TYPE_ENTRY)

enum
{
  PROP_MIN = 1,
  PROP_MAX,
  PROP_OPEN
};

static guint entered_signal;

/* In a form that can be typed back. */
static void
show_value (FlNumberEntry *self)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE] = "";

  if (!isnan (self->value))
    g_ascii_formatd (text, sizeof text,
                     fabs (self->value) >= 1e4 && fabs (self->value) < 1e7 ? "%.0f" : "%.4g",
                     self->value);
  if (!g_str_equal (text, gtk_editable_get_text (GTK_EDITABLE (self))))
    gtk_editable_set_text (GTK_EDITABLE (self), text);
  self->edited = FALSE;
}

/* Why a text will not do, or NULL. */
static char *
find_fault (FlNumberEntry *self, const char *text, double *value)
{
  if (!fl_number_parse (text, value))
    return g_strdup ("Type a number such as 0.5, 1000 or 2e-3");
  if (*value < self->allowed.min || (self->open && *value == self->allowed.min))
    return g_strdup_printf ("Must be %s %s", self->open ? "more than" : "at least",
                            fl_number (self->allowed.min, 4).text);
  if (*value > self->allowed.max || (self->open && *value == self->allowed.max))
    return g_strdup_printf ("Must be %s %s", self->open ? "less than" : "at most",
                            fl_number (self->allowed.max, 4).text);
  return NULL;
}

static void
take (FlNumberEntry *self, gboolean staying)
{
  double value = NAN;
  g_autofree char *fault = find_fault (self, gtk_editable_get_text (GTK_EDITABLE (self)), &value);

  if (!self->edited)
    return;
  if (fault && staying)
    {
      fl_entry_refuse (GTK_ENTRY (self), fault);
      return;
    }
  if (!fault)
    self->value = value;
  show_value (self);
  if (!fault)
    g_signal_emit (self, entered_signal, 0, value);
}

static void
on_activate (FlNumberEntry *self)
{
  take (self, TRUE);
}

static void
on_leave (FlNumberEntry *self)
{
  take (self, FALSE);
}

static void
on_changed (FlNumberEntry *self)
{
  self->edited = TRUE;
}

static void
fl_number_entry_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  FlNumberEntry *self = FL_NUMBER_ENTRY (object);

  if (id == PROP_MIN)
    self->allowed.min = g_value_get_double (value);
  else if (id == PROP_MAX)
    self->allowed.max = g_value_get_double (value);
  else if (id == PROP_OPEN)
    self->open = g_value_get_boolean (value);
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
}

static void
fl_number_entry_class_init (FlNumberEntryClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_CONSTRUCT | G_PARAM_STATIC_STRINGS;

  object_class->set_property = fl_number_entry_set_property;
  g_object_class_install_property (
      object_class, PROP_MIN,
      g_param_spec_double ("min", NULL, NULL, -G_MAXDOUBLE, G_MAXDOUBLE, -1e300, flags));
  g_object_class_install_property (
      object_class, PROP_MAX,
      g_param_spec_double ("max", NULL, NULL, -G_MAXDOUBLE, G_MAXDOUBLE, 1e300, flags));
  g_object_class_install_property (object_class, PROP_OPEN,
                                   g_param_spec_boolean ("open", NULL, NULL, FALSE, flags));
  entered_signal = g_signal_new ("entered", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 1, G_TYPE_DOUBLE);
}

static void
fl_number_entry_init (FlNumberEntry *self)
{
  GtkEventController *focus = gtk_event_controller_focus_new ();

  self->value = NAN;
  g_object_set (self, "width-chars", 7, "max-width-chars", 7, "xalign", 1.0, "input-purpose",
                GTK_INPUT_PURPOSE_NUMBER, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "numeric");
  g_signal_connect (self, "activate", G_CALLBACK (on_activate), NULL);
  g_signal_connect (self, "changed", G_CALLBACK (on_changed), NULL);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_leave), self);
  gtk_widget_add_controller (GTK_WIDGET (self), focus);
}

void
fl_number_entry_set_value (FlNumberEntry *self, double value)
{
  self->value = value;
  if (!self->edited)
    show_value (self);
}
