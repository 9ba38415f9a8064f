/* The libFuzzer target for the readers. docs/formats.md says how to run it. */
#include "tests/app/read/reading.h"

int LLVMFuzzerTestOneInput (const guint8 *data, gsize size);

int
LLVMFuzzerTestOneInput (const guint8 *data, gsize size)
{
  check_any_input ((const char *) data, size);
  return 0;
}
