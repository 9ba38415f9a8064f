#include "app/model/dataset.h"

#include <gio/gio.h>
#include <math.h>

#include "app/model/statistics.h"

#define NAMES_LISTED 12

typedef struct
{
  char *name;
  char *column;
  FlProfile *rows;
  gsize missing;
  gsize unmapped;
} Sample;

struct FlDataset
{
  char *format;
  gboolean segmented;
  gboolean weighted;
  FlScale scale;
  GArray *samples;
  GPtrArray *facts;
  GPtrArray *notes;
};

static void
sample_clear (gpointer data)
{
  Sample *sample = data;

  g_free (sample->name);
  g_free (sample->column);
  g_clear_pointer (&sample->rows, fl_profile_unref);
}

static void
fact_free (gpointer data)
{
  FlFact *fact = data;

  g_free (fact->title);
  g_free (fact->value);
  g_free (fact);
}

static void
add_fact (GPtrArray *facts, const char *title, char *value)
{
  FlFact *fact = g_new (FlFact, 1);

  *fact = (FlFact){ g_strdup (title), value };
  g_ptr_array_add (facts, fact);
}

FlDataset *
fl_dataset_new (const char *format, gboolean segmented)
{
  FlDataset *self = g_atomic_rc_box_new0 (FlDataset);

  self->format = g_strdup (format);
  self->segmented = segmented;
  self->samples = g_array_new (FALSE, FALSE, sizeof (Sample));
  g_array_set_clear_func (self->samples, sample_clear);
  self->facts = g_ptr_array_new_with_free_func (fact_free);
  self->notes = g_ptr_array_new_with_free_func (g_free);
  return self;
}

void
fl_dataset_add_sample (FlDataset *self, const char *name, const char *column, FlProfile *rows,
                       gsize missing, gsize unmapped)
{
  Sample sample = { g_strdup (name), g_strdup (column), rows, missing, unmapped };

  self->weighted |= rows != NULL && rows->weights != NULL;
  g_array_append_val (self->samples, sample);
}

void
fl_dataset_set_scale (FlDataset *self, FlScale scale)
{
  self->scale = scale;
}

void
fl_dataset_add_fact (FlDataset *self, const char *title, char *value)
{
  add_fact (self->facts, title, value);
}

FlDataset *
fl_dataset_new_for_profile (FlProfile *profile)
{
  FlDataset *self = fl_dataset_new (profile->genomic ? "Table" : "Plain series", FALSE);

  fl_dataset_add_sample (self, profile->name, NULL, fl_profile_ref (profile), 0, 0);
  return self;
}

FlDataset *
fl_dataset_ref (FlDataset *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  FlDataset *self = data;

  g_free (self->format);
  g_array_unref (self->samples);
  g_ptr_array_unref (self->facts);
  g_ptr_array_unref (self->notes);
}

void
fl_dataset_unref (FlDataset *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

const char *
fl_dataset_get_format (const FlDataset *self)
{
  return self->format;
}

gboolean
fl_dataset_has_weights (const FlDataset *self)
{
  return self->weighted;
}

FlScale
fl_dataset_get_scale (const FlDataset *self)
{
  return self->scale;
}

gboolean
fl_dataset_is_segmented (const FlDataset *self)
{
  return self->segmented;
}

GPtrArray *
fl_dataset_get_notes (const FlDataset *self)
{
  return self->notes;
}

guint
fl_dataset_get_n_samples (const FlDataset *self)
{
  return self->samples->len;
}

static const Sample *
sample_at (const FlDataset *self, guint index)
{
  g_assert (index < self->samples->len);
  return &g_array_index (self->samples, Sample, index);
}

const char *
fl_dataset_get_sample_name (const FlDataset *self, guint sample)
{
  return sample_at (self, sample)->name;
}

static char *
list_samples (const FlDataset *self)
{
  GString *list = g_string_new (NULL);

  for (guint i = 0; i < MIN (self->samples->len, NAMES_LISTED); i++)
    g_string_append_printf (list, "%s%s", i > 0 ? ", " : "", sample_at (self, i)->name);
  if (self->samples->len > NAMES_LISTED)
    g_string_append_printf (list, " and %u more", self->samples->len - NAMES_LISTED);
  return g_string_free (list, FALSE);
}

gboolean
fl_dataset_find_sample (const FlDataset *self, const char *name, guint *sample, GError **error)
{
  for (*sample = 0; *sample < self->samples->len; ++*sample)
    if (g_str_equal (sample_at (self, *sample)->name, name))
      return TRUE;
  for (*sample = 0; *sample < self->samples->len; ++*sample)
    if (g_ascii_strcasecmp (sample_at (self, *sample)->name, name) == 0
        || g_strcmp0 (sample_at (self, *sample)->column, name) == 0)
      return TRUE;

  g_autofree char *list = list_samples (self);

  *sample = 0;
  g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, "There is no sample “%s”. The file has: %s",
               name, list);
  return FALSE;
}

FlCensus *
fl_dataset_dup_census (const FlDataset *self, guint sample)
{
  const Sample *source = sample_at (self, sample);
  const FlProfile *rows = source->rows;
  FlCensus *census = g_new (FlCensus, 1);
  long double sum = 0;

  *census = (FlCensus){ .missing = source->missing,
                        .unmapped = source->unmapped,
                        .chromosomes = g_ptr_array_new_with_free_func (g_free) };
  for (guint c = 0; rows != NULL && c < rows->n_chromosomes; c++)
    {
      const FlChromosome *chromosome = &rows->chromosomes[c];
      gsize before = census->usable;

      for (gsize i = chromosome->first; i < chromosome->first + chromosome->count; i++)
        if (isnan (rows->values[i]))
          census->missing++;
        else
          {
            census->usable++;
            census->without_logarithm
                += !isfinite (fl_scale_convert (self->scale, rows->values[i]));
            census->without_weight += rows->weights != NULL && rows->weights[i] == 0;
            sum += rows->values[i];
          }
      if (rows->genomic && census->usable > before)
        g_ptr_array_add (census->chromosomes, g_strdup (chromosome->name));
    }
  census->mean = census->usable > 0 ? (double) (sum / census->usable) : NAN;
  return census;
}

void
fl_census_free (FlCensus *self)
{
  g_ptr_array_unref (self->chromosomes);
  g_free (self);
}

static char *
describe_rows (const FlCensus *census)
{
  GString *text = g_string_new (NULL);

  g_string_printf (text, "%zu used, %zu missing, %zu unmapped",
                   census->usable - census->without_logarithm, census->missing, census->unmapped);
  if (census->without_logarithm > 0)
    g_string_append_printf (text, ", %zu left out for having no logarithm",
                            census->without_logarithm);
  if (census->without_weight > 0)
    g_string_append_printf (text, "; %zu with zero or no weight", census->without_weight);
  return g_string_free (text, FALSE);
}

GPtrArray *
fl_dataset_dup_summary (const FlDataset *self, guint sample)
{
  GPtrArray *facts = g_ptr_array_new_with_free_func (fact_free);
  g_autoptr (FlCensus) census = fl_dataset_dup_census (self, sample);
  GPtrArray *names = census->chromosomes;

  add_fact (facts, "Format", g_strdup (self->format));
  for (guint i = 0; i < self->facts->len; i++)
    {
      const FlFact *fact = self->facts->pdata[i];

      add_fact (facts, fact->title, g_strdup (fact->value));
    }
  add_fact (facts, "Scale", g_strdup (fl_scale_describe (self->scale)));
  if (self->samples->len > 1)
    add_fact (facts, "Samples", list_samples (self));
  add_fact (facts, "Sample", g_strdup (sample_at (self, sample)->name));
  add_fact (facts, "Rows", describe_rows (census));
  if (names->len == 1)
    add_fact (facts, "Chromosome", g_strdup (names->pdata[0]));
  else if (names->len > 1)
    add_fact (facts, "Chromosomes",
              g_strdup_printf ("%u, from %s to %s", names->len, (char *) names->pdata[0],
                               (char *) names->pdata[names->len - 1]));
  for (guint i = 0; i < self->notes->len; i++)
    add_fact (facts, "Note", g_strdup (self->notes->pdata[i]));
  return facts;
}

/* The entries of `array`, each of `size` bytes, for the rows whose value is finite. */
static void *
keep_finite (FlProfile *kept, const FlProfile *rows, const void *array, gsize size)
{
  if (array == NULL)
    return NULL;

  char *copy = g_malloc_n (kept->n, size);

  for (gsize i = 0, n = 0; i < rows->n; i++)
    if (isfinite (rows->values[i]))
      memcpy (copy + size * n++, (const char *) array + size * i, size);
  return fl_profile_keep (kept, copy);
}

/* Shares the arrays when nothing is missing. May return a profile with no rows. */
static FlProfile *
without_missing (FlProfile *rows)
{
  g_autoptr (FlProfile) kept
      = fl_profile_new_empty (rows->name, rows->value_title, rows->position_title);

  for (guint c = 0; c < rows->n_chromosomes; c++)
    {
      const FlChromosome *chromosome = &rows->chromosomes[c];
      gsize count = 0;

      for (gsize i = 0; i < chromosome->count; i++)
        count += isfinite (rows->values[chromosome->first + i]) != 0;
      if (count > 0)
        fl_profile_add_chromosome (kept, chromosome->name, count);
    }
  if (kept->n == rows->n)
    return fl_profile_new_slice (rows, 0, rows->n, FALSE);

  kept->genomic = rows->genomic;
  kept->values = keep_finite (kept, rows, rows->values, sizeof (double));
  kept->weights = keep_finite (kept, rows, rows->weights, sizeof (double));
  kept->truth = keep_finite (kept, rows, rows->truth, sizeof (double));
  kept->starts = kept->ends = keep_finite (kept, rows, rows->starts, sizeof (double));
  if (rows->ends != rows->starts)
    kept->ends = keep_finite (kept, rows, rows->ends, sizeof (double));
  kept->labels = keep_finite (kept, rows, rows->labels, sizeof (char *));
  if (rows->labels != NULL)
    fl_profile_share_storage (kept, rows->storage);
  return g_steal_pointer (&kept);
}

static const double *
keep_converted (FlProfile *profile, const double *values, FlScale scale, double centre)
{
  if (values == NULL)
    return NULL;

  double *converted = g_new (double, profile->n);

  for (gsize i = 0; i < profile->n; i++)
    converted[i] = fl_scale_convert (scale, values[i]) - centre;
  return fl_profile_keep (profile, converted);
}

static gboolean
all_finite (const double *values, gsize n)
{
  for (gsize i = 0; i < n; i++)
    if (!isfinite (values[i]))
      return FALSE;
  return TRUE;
}

static gboolean
has_weight (const FlProfile *profile)
{
  for (gsize i = 0; profile->weights != NULL && i < profile->n; i++)
    if (profile->weights[i] > 0)
      return TRUE;
  return profile->weights == NULL;
}

static FlProfile *
dup_converted (const FlDataset *self, FlProfile *source)
{
  g_autoptr (FlProfile) rows = fl_profile_new_slice (source, 0, source->n, FALSE);

  if (fl_scale_converts (self->scale))
    {
      rows->values = keep_converted (rows, rows->values, self->scale, 0);
      rows->truth = keep_converted (rows, rows->truth, self->scale, 0);
    }
  if (self->scale != FL_SCALE_AS_IS)
    {
      g_free (rows->value_title);
      rows->value_title = g_strdup ("log₂ ratio");
    }
  return without_missing (rows);
}

FlProfile *
fl_dataset_dup_profile (FlDataset *self, guint sample, FlProfileFlags flags, GError **error)
{
  const Sample *source = sample_at (self, sample);
  g_autoptr (FlProfile) profile = source->rows != NULL ? dup_converted (self, source->rows) : NULL;

  if (profile == NULL || profile->n == 0)
    {
      g_autoptr (FlCensus) census = fl_dataset_dup_census (self, sample);
      g_autofree char *rows = describe_rows (census);

      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, "Sample “%s” has no usable row: %s",
                   source->name, rows);
      return NULL;
    }
  if (flags & FL_PROFILE_UNWEIGHTED)
    profile->weights = NULL;
  if (!has_weight (profile))
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                   "Every weight of sample “%s” is zero or missing. Switch the weights off "
                   "(--weight-column none)",
                   source->name);
      return NULL;
    }
  if (profile->truth != NULL && !all_finite (profile->truth, profile->n))
    profile->truth = NULL;
  if (flags & FL_PROFILE_CENTRED)
    {
      profile->centre = fl_median (profile->values, profile->n);
      profile->values = keep_converted (profile, profile->values, FL_SCALE_AS_IS, profile->centre);
      profile->truth = keep_converted (profile, profile->truth, FL_SCALE_AS_IS, profile->centre);
    }
  return g_steal_pointer (&profile);
}
