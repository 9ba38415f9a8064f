/* A background thread that runs one job at a time, and hands what a job posts to the main loop.
 *
 * A job owns its input and shares nothing mutable. Inputs and results are plain structs: the lane
 * copies their bytes, and so takes over whatever references they hold. */
#pragma once

#include <gio/gio.h>

typedef struct FlLane FlLane;
typedef struct FlJob FlJob;

/* What a new job does to the earlier ones. */
typedef enum
{
  FL_LANE_REPLACE, /* cancels them, and nothing more is heard from them */
  FL_LANE_FOLLOW,  /* drops those that wait, but the running one still delivers */
  FL_LANE_QUEUE,   /* nothing: every job runs to its end, even as the lane is freed */
} FlLanePolicy;

typedef void (*FlJobFunc) (FlJob *job, gpointer input);
/* Called in the main loop. It may steal from the result, which is cleared afterwards. */
typedef void (*FlDelivery) (gpointer owner, gpointer result);

FlLane *fl_lane_new (FlLanePolicy policy, gpointer owner);
/* Cancels, and waits for the thread. Nothing is delivered after this. */
void fl_lane_free (FlLane *self);

/* `clear` may be NULL, here and below. */
void fl_lane_submit (FlLane *self, FlJobFunc run, gconstpointer input, gsize size,
                     GDestroyNotify clear);
void fl_lane_cancel (FlLane *self);
/* Whether anything is yet to run or to be delivered. */
gboolean fl_lane_is_busy (FlLane *self);

/* For a job, on its thread */

/* Outside a queue, a result replaces one for the same delivery that the main loop has not taken
 * yet, so a fast job cannot pile them up. */
void fl_job_post (FlJob *job, FlDelivery deliver, gconstpointer result, gsize size,
                  GDestroyNotify clear);
/* Posts the job's own input, which it has filled in and must not touch again. */
void fl_job_hand_back (FlJob *job, FlDelivery deliver);
GCancellable *fl_job_get_cancellable (FlJob *job);
/* Until a time of g_get_monotonic_time, or until the job is cancelled. */
void fl_job_sleep_until (FlJob *job, gint64 time);
