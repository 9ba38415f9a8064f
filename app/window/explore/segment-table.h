/* The calls as a sortable table, whose selection is the plot's. */
#pragma once

#include <adwaita.h>

#include "app/session/session.h"

#define FL_TYPE_SEGMENT_TABLE (fl_segment_table_get_type ())
G_DECLARE_FINAL_TYPE (FlSegmentTable, fl_segment_table, FL, SEGMENT_TABLE, AdwBin)

void fl_segment_table_set_session (FlSegmentTable *self, FlSession *session);
