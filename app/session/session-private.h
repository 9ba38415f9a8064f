/* What the files of FlSession share. */
#pragma once

#include "app/session/session.h"
#include "app/workspace/workspace.h"

struct _FlSession
{
  GObject parent_instance;

  FlState state;
  FlEngine *engine;
  FlHistory *history;
  GArray *saved_marks;

  GArray *views; /* of FlRange, to go back to */
  gint64 glided_at;

  guint wanted_sample;
  FlDataset *overlay_dataset;

  FlLane *chore_lane; /* opening and tuning, which the user waits for */
  FlLane *track_lane;
  FlLane *overlay_lane;
  FlLane *file_lane; /* writing, and loading marks */
};

void fl_session_notify (FlSession *self, FlChange what);
void fl_session_tell (FlSession *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
void fl_session_fail (FlSession *self, const FlFailure *failure);
void fl_session_remember (FlSession *self, GFile *file);
/* Takes `chore`, which is NULL when there is none. */
void fl_session_set_chore (FlSession *self, char *chore);

/* Asks the engine for what the track and the choices call for. */
void fl_session_solve (FlSession *self);

/* session-marks.c */
void fl_session_note_saved (FlSession *self, GArray *marks);

/* session-overlay.c */
void fl_session_forget_overlay (FlSession *self);
/* Matches the overlay, if there is one, to a new track. */
void fl_session_place_overlay (FlSession *self);

/* session-workspace.c */
FlWorkspace *fl_session_dup_workspace (FlSession *self);
FlChoices fl_workspace_get_choices (const FlWorkspace *workspace);
void fl_session_restore_view (FlSession *self, const FlWorkspace *workspace);
