#include "app/jobs/lane.h"

/* POSIX locks, since ThreadSanitizer cannot see GLib's. */
#include <pthread.h>

/* A job's input, or one of its results. */
typedef struct
{
  FlJobFunc run;
  FlDelivery deliver;
  gpointer data;
  GDestroyNotify clear;
} Parcel;

struct FlJob
{
  FlLane *lane;
  Parcel *input; /* NULL once handed back */
  GCancellable *cancellable;
};

struct FlLane
{
  GSource source; /* ready while results wait */
  FlLanePolicy policy;
  gpointer owner;
  GThread *thread;

  pthread_mutex_t lock;
  pthread_cond_t wake;
  GQueue waiting;
  GQueue results;
  FlJob *running;
  gboolean closing;
};

static Parcel *
parcel_new (FlJobFunc run, FlDelivery deliver, gconstpointer data, gsize size, GDestroyNotify clear)
{
  Parcel parcel = { run, deliver, g_memdup2 (data, size), clear };

  return g_memdup2 (&parcel, sizeof parcel);
}

static void
parcel_free (gpointer data)
{
  Parcel *parcel = data;

  if (parcel->clear)
    parcel->clear (parcel->data);
  g_free (parcel->data);
  g_free (parcel);
}

/* The next job's input, or NULL once the lane is closing and has none. */
static Parcel *
begin_job (FlLane *self, FlJob *job)
{
  pthread_mutex_lock (&self->lock);
  self->running = NULL;
  while (g_queue_is_empty (&self->waiting) && !self->closing)
    pthread_cond_wait (&self->wake, &self->lock);

  Parcel *input = g_queue_pop_head (&self->waiting);
  g_clear_object (&job->cancellable);
  if (input)
    {
      job->cancellable = g_cancellable_new ();
      self->running = job;
    }
  pthread_mutex_unlock (&self->lock);
  return input;
}

static gpointer
work (gpointer data)
{
  FlJob job = { .lane = data };

  while ((job.input = begin_job (data, &job)))
    {
      job.input->run (&job, job.input->data);
      g_clear_pointer (&job.input, parcel_free);
    }
  return NULL;
}

/* One result at a time, and last of all, since a delivery may free the lane. */
static gboolean
dispatch (GSource *source, GSourceFunc callback, gpointer user_data)
{
  FlLane *self = (FlLane *) source;

  pthread_mutex_lock (&self->lock);
  Parcel *result = g_queue_pop_head (&self->results);
  if (g_queue_is_empty (&self->results))
    g_source_set_ready_time (source, -1);
  pthread_mutex_unlock (&self->lock);

  if (result)
    {
      result->deliver (self->owner, result->data);
      parcel_free (result);
    }
  return G_SOURCE_CONTINUE;
}

FlLane *
fl_lane_new (FlLanePolicy policy, gpointer owner)
{
  static GSourceFuncs functions = { .dispatch = dispatch };
  FlLane *self = (FlLane *) g_source_new (&functions, sizeof (FlLane));

  self->policy = policy;
  self->owner = owner;
  pthread_mutex_init (&self->lock, NULL);
  pthread_cond_init (&self->wake, NULL);
  g_source_attach (&self->source, NULL);
  self->thread = g_thread_new ("fuselab-lane", work, self);
  return self;
}

void
fl_lane_free (FlLane *self)
{
  if (self->policy != FL_LANE_QUEUE)
    fl_lane_cancel (self);
  pthread_mutex_lock (&self->lock);
  self->closing = TRUE;
  pthread_cond_signal (&self->wake);
  pthread_mutex_unlock (&self->lock);
  g_thread_join (self->thread);

  g_queue_clear_full (&self->results, parcel_free);
  pthread_cond_destroy (&self->wake);
  pthread_mutex_destroy (&self->lock);
  g_source_destroy (&self->source);
  g_source_unref (&self->source);
}

void
fl_lane_cancel (FlLane *self)
{
  pthread_mutex_lock (&self->lock);
  g_queue_clear_full (&self->waiting, parcel_free);
  g_queue_clear_full (&self->results, parcel_free);
  if (self->running)
    g_cancellable_cancel (self->running->cancellable);
  pthread_mutex_unlock (&self->lock);
}

void
fl_lane_submit (FlLane *self, FlJobFunc run, gconstpointer input, gsize size, GDestroyNotify clear)
{
  if (self->policy == FL_LANE_REPLACE)
    fl_lane_cancel (self);

  pthread_mutex_lock (&self->lock);
  if (self->policy == FL_LANE_FOLLOW)
    g_queue_clear_full (&self->waiting, parcel_free);
  g_queue_push_tail (&self->waiting, parcel_new (run, NULL, input, size, clear));
  pthread_cond_signal (&self->wake);
  pthread_mutex_unlock (&self->lock);
}

gboolean
fl_lane_is_busy (FlLane *self)
{
  pthread_mutex_lock (&self->lock);
  gboolean busy = self->running || self->waiting.length > 0 || self->results.length > 0;
  pthread_mutex_unlock (&self->lock);
  return busy;
}

static gint
compare_deliveries (gconstpointer a, gconstpointer b)
{
  return ((const Parcel *) a)->deliver != ((const Parcel *) b)->deliver;
}

static void
post (FlJob *job, Parcel *parcel)
{
  FlLane *self = job->lane;
  Parcel *dropped = parcel;

  pthread_mutex_lock (&self->lock);
  if (!g_cancellable_is_cancelled (job->cancellable))
    {
      GList *older = self->policy == FL_LANE_QUEUE
                         ? NULL
                         : g_queue_find_custom (&self->results, parcel, compare_deliveries);

      dropped = older ? older->data : NULL;
      if (older)
        g_queue_delete_link (&self->results, older);
      g_queue_push_tail (&self->results, parcel);
      g_source_set_ready_time (&self->source, 0);
    }
  pthread_mutex_unlock (&self->lock);
  g_clear_pointer (&dropped, parcel_free);
}

void
fl_job_post (FlJob *job, FlDelivery deliver, gconstpointer result, gsize size, GDestroyNotify clear)
{
  post (job, parcel_new (NULL, deliver, result, size, clear));
}

void
fl_job_hand_back (FlJob *job, FlDelivery deliver)
{
  job->input->deliver = deliver;
  post (job, g_steal_pointer (&job->input));
}

GCancellable *
fl_job_get_cancellable (FlJob *job)
{
  return job->cancellable;
}

void
fl_job_sleep_until (FlJob *job, gint64 time)
{
  gint64 wait = time - g_get_monotonic_time ();
  GPollFD cancelled;

  if (wait > 0 && g_cancellable_make_pollfd (job->cancellable, &cancelled))
    {
      g_poll (&cancelled, 1, (int) (wait / 1000));
      g_cancellable_release_fd (job->cancellable);
    }
}
