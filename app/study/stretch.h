/* A part of a long signal, short enough to study. */
#pragma once

#include "app/model/profile.h"

/* The most rows on which a sweep still takes seconds. */
#define FL_SWEEP_ROWS 5000

/* Rows [first, first + count), or the middle `most` of them. `joined` makes them one chain.
 * `description` (may be NULL) says which: "all 2,112 probes, as one chain". */
FlProfile *fl_stretch_new (FlProfile *profile, gsize first, gsize count, gsize most,
                           gboolean joined, char **description);
