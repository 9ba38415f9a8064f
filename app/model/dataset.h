/* Everything read from one file: its rows, and a column of values for each sample. Immutable. */
#pragma once

#include "app/model/profile.h"

typedef struct FlDataset FlDataset;

typedef enum
{
  FL_PROFILE_AS_READ = 0,
  FL_PROFILE_UNWEIGHTED = 1 << 0,
  FL_PROFILE_CENTRED = 1 << 1, /* on the median */
} FlProfileFlags;

/* A dataset whose only sample is `profile`, such as a simulated signal. */
FlDataset *fl_dataset_new_for_profile (FlProfile *profile);
FlDataset *fl_dataset_ref (FlDataset *self);
void fl_dataset_unref (FlDataset *self);

const char *fl_dataset_get_format (const FlDataset *self);
gboolean fl_dataset_has_weights (const FlDataset *self);
/* TRUE for SEG and CNS, whose rows are another tool's segments. */
gboolean fl_dataset_is_segmented (const FlDataset *self);
guint fl_dataset_get_n_samples (const FlDataset *self);
const char *fl_dataset_get_sample_name (const FlDataset *self, guint sample);
/* The error lists the samples that there are. */
gboolean fl_dataset_find_sample (const FlDataset *self, const char *name, guint *sample,
                                 GError **error);

/* Fails for a sample with no usable row. */
FlProfile *fl_dataset_dup_profile (FlDataset *self, guint sample, FlProfileFlags flags,
                                   GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FlDataset, fl_dataset_unref)
