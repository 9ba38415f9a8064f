#include "app/window/learn/formulas.h"

#define N_STEPS (FLSA_STEP_MULTIPLIERS + 1)

struct _FlFormulas
{
  GtkBox parent_instance;

  GtkWidget *rows[N_STEPS];
  GtkLabel *formulas[N_STEPS];
};

G_DEFINE_FINAL_TYPE (FlFormulas, fl_formulas, GTK_TYPE_BOX)

void
fl_formulas_show (FlFormulas *self, int algorithm, const FlMoment *moment)
{
  for (FlsaStep step = 0; step < N_STEPS; step++)
    {
      const char *formula = fl_step_get_formula (algorithm, step);
      g_autoptr (GString) text = g_string_new (formula);
      gboolean current = moment && moment->position > 0 && moment->step == step;

      gtk_widget_set_visible (self->rows[step], formula != NULL);
      /* A word joiner, so that no line ends within a fraction. */
      g_string_replace (text, "/", "/\u2060", 0);
      gtk_label_set_label (self->formulas[step], text->str);
      (current ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (self->rows[step],
                                                                          "current");
    }
}

static void
fl_formulas_class_init (FlFormulasClass *klass)
{
}

static void
fl_formulas_init (FlFormulas *self)
{
  static const char *const purposes[N_STEPS] = {
    [FLSA_STEP_GAMMA] = "Weigh each sample alone",
    [FLSA_STEP_BETA] = "Smooth along the chain",
    [FLSA_STEP_THETA] = "Threshold the differences",
    [FLSA_STEP_MULTIPLIERS] = "Move the multipliers",
  };

  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
  for (FlsaStep step = 0; step < N_STEPS; step++)
    {
      self->rows[step] = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
      self->formulas[step]
          = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "max-width-chars", 1, NULL);
      gtk_widget_add_css_class (self->rows[step], "formula");
      gtk_box_append (
          GTK_BOX (self->rows[step]),
          g_object_new (GTK_TYPE_LABEL, "label", purposes[step], "xalign", 0.0, "css-classes",
                        (const char *[]){ "caption-heading", "dim-label", NULL }, NULL));
      gtk_box_append (GTK_BOX (self->rows[step]), GTK_WIDGET (self->formulas[step]));
      gtk_box_append (GTK_BOX (self), self->rows[step]);
    }
}
