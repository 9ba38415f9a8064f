/* Reads a signal in any format that Fuselab knows, told from its content. */
#pragma once

#include <gio/gio.h>

#include "app/model/dataset.h"

/* The user's corrections to what the reader would guess: columns, scale and so on. */
typedef struct FlImport FlImport;

/* Called on the reading thread. The fraction is negative when the size is unknown. */
typedef void (*FlReadProgress) (double fraction, gpointer user_data);

/* `import` and `progress` may be NULL. Errors name the file, the line and the cause. */
FlDataset *fl_read_file (GFile *file, const FlImport *import, FlReadProgress progress,
                         gpointer user_data, GCancellable *cancellable, GError **error);
FlDataset *fl_read_stream (GInputStream *stream, const char *name, const FlImport *import,
                           GCancellable *cancellable, GError **error);
