/* The flags that correct how a file is read. */
#pragma once

#include "app/read/import.h"

/* Takes the import, which the flags fill in. */
GOptionGroup *fl_import_options_new (FlImport *import);
