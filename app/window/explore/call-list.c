#include "app/window/explore/call-list.h"

G_DEFINE_FINAL_TYPE (FlCallRow, fl_call_row, G_TYPE_OBJECT)

static void
fl_call_row_class_init (FlCallRowClass *klass)
{
}

static void
fl_call_row_init (FlCallRow *self)
{
}

struct _FlCallList
{
  GObject parent_instance;

  GArray *calls;
  GArray *loci;
  FlThresholds thresholds;
};

static GType
get_item_type (GListModel *model)
{
  return FL_TYPE_CALL_ROW;
}

static guint
get_n_items (GListModel *model)
{
  return FL_CALL_LIST (model)->calls->len;
}

static gpointer
get_item (GListModel *model, guint index)
{
  FlCallList *self = FL_CALL_LIST (model);

  if (index >= self->calls->len)
    return NULL;

  const FlSegment *segment = &g_array_index (self->calls, FlSegment, index);
  FlCallRow *row = g_object_new (FL_TYPE_CALL_ROW, NULL);
  row->index = index;
  row->locus = g_array_index (self->loci, FlLocus, index);
  row->count = segment->count;
  row->level = segment->value;
  row->call = fl_thresholds_call (&self->thresholds, segment->value);
  return row;
}

static void
list_model_init (GListModelInterface *interface)
{
  interface->get_item_type = get_item_type;
  interface->get_n_items = get_n_items;
  interface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (FlCallList, fl_call_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static void
fl_call_list_finalize (GObject *object)
{
  g_array_unref (FL_CALL_LIST (object)->calls);
  g_array_unref (FL_CALL_LIST (object)->loci);
  G_OBJECT_CLASS (fl_call_list_parent_class)->finalize (object);
}

static void
fl_call_list_class_init (FlCallListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fl_call_list_finalize;
}

static void
fl_call_list_init (FlCallList *self)
{
}

FlCallList *
fl_call_list_new (FlFit *fit, FlThresholds thresholds)
{
  FlCallList *self = g_object_new (FL_TYPE_CALL_LIST, NULL);

  self->calls = g_array_ref (fl_fit_get_calls (fit));
  self->loci = fl_locus_dup_for_segments (fit->profile, self->calls);
  self->thresholds = thresholds;
  return self;
}
