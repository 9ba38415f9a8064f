/* How the readers say what is wrong with a file. */
#pragma once

#include <gio/gio.h>

/* Sets G_IO_ERROR_INVALID_DATA, and returns FALSE. */
gboolean fl_read_fail (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* The same, for a cell: “`text`” `complaint`. */
gboolean fl_read_fail_cell (GError **error, const char *text, const char *column,
                            const char *complaint);
/* Text from a file, cut to a length that suits a message. */
char *fl_read_dup_excerpt (const char *text);
/* A message or a note without the flags that it names in brackets, for the window. */
char *fl_read_dup_without_flags (const char *text);
