/* Unpacks gzip of any number of members, as bgzip writes; GIO's own stream stops at the first. */
#pragma once

#include <gio/gio.h>

G_DECLARE_FINAL_TYPE (FlGunzip, fl_gunzip, FL, GUNZIP, GFilterInputStream)

GInputStream *fl_gunzip_new (GBufferedInputStream *packed);
