/* The file that a command reads, and the options that say how. */
#pragma once

#include "app/cli/options.h"
#include "app/read/import.h"

/* Starts zeroed. */
typedef struct
{
  const char *path;
  const char *sample; /* NULL for the first */
  gboolean centred;
  gboolean unweighted;
  gboolean quiet;   /* the command shows the reader's notes itself */
  FlImport *import; /* belongs to the options */
} FlInput;

/* Adds the input's own options, and parses the arguments. */
gboolean fl_input_parse (FlInput *self, FlOptions *options, GError **error);

FlDataset *fl_input_read (const FlInput *self, GError **error);
/* The sample that the options choose. */
gboolean fl_input_find_sample (const FlInput *self, const FlDataset *dataset, guint *sample,
                               GError **error);
FlProfile *fl_input_dup_profile (const FlInput *self, FlDataset *dataset, guint sample,
                                 GError **error);
/* All three of the above. */
FlProfile *fl_input_load (const FlInput *self, GError **error);
