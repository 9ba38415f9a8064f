#include "app/read/order.h"

#include <string.h>

#include "app/model/profile.h"

#define DIGITS "0123456789"
#define RADIX_BITS 11
#define RADIX (1U << RADIX_BITS)

static int
chromosome_class (const char *name)
{
  if (name[strspn (name, DIGITS)] == '\0')
    return 0;
  if (g_ascii_strcasecmp (name, "X") == 0)
    return 1;
  return g_ascii_strcasecmp (name, "Y") == 0 ? 2 : 3;
}

static int
compare_naturally (const char *a, const char *b)
{
  int order = 0;

  while (order == 0 && (*a != '\0' || *b != '\0'))
    if (g_ascii_isdigit (*a) && g_ascii_isdigit (*b))
      {
        a += strspn (a, "0");
        b += strspn (b, "0");

        int length = (int) strspn (a, DIGITS);

        order = length - (int) strspn (b, DIGITS);
        if (order == 0)
          {
            order = strncmp (a, b, length);
            a += length;
            b += length;
          }
      }
    else
      order = (guchar) g_ascii_tolower (*a++) - (guchar) g_ascii_tolower (*b++);
  return order;
}

int
fl_order_compare_chromosomes (const char *a, const char *b)
{
  a = fl_chromosome_name_strip (a);
  b = fl_chromosome_name_strip (b);

  int order = chromosome_class (a) - chromosome_class (b);

  return order != 0 ? order : compare_naturally (a, b);
}

typedef struct
{
  guint64 key;
  guint32 row;
} Entry;

/* An integer that sorts as the number does. */
static guint64
key_of (double number)
{
  guint64 bits = 0;

  number += 0.0; /* −0 ties with 0 */
  memcpy (&bits, &number, sizeof bits);
  return bits >> 63 ? ~bits : bits | G_GUINT64_CONSTANT (1) << 63;
}

/* A stable radix sort, over only the bits in which the keys differ. Swaps the two arrays at will.
 */
static void
sort_by_key (Entry **entries, Entry **spare, gsize n)
{
  guint64 differing = 0;

  for (gsize i = 0; i < n; i++)
    differing |= (*entries)[i].key ^ (*entries)[0].key;
  for (int shift = 0; shift < 64; shift++)
    if (differing >> shift & 1)
      {
        guint32 next[RADIX + 1] = { 0 };
        Entry *from = *entries;

        for (gsize i = 0; i < n; i++)
          next[(from[i].key >> shift) % RADIX + 1]++;
        for (guint digit = 0; digit < RADIX; digit++)
          next[digit + 1] += next[digit];
        for (gsize i = 0; i < n; i++)
          (*spare)[next[(from[i].key >> shift) % RADIX]++] = from[i];
        *entries = *spare;
        *spare = from;
        shift += RADIX_BITS - 1;
      }
}

guint32 *
fl_order_sort_rows (gsize n, const guint32 *ranks, const double *starts)
{
  gsize sorted = 1;

  while (sorted < n
         && (ranks[sorted] == ranks[sorted - 1] ? starts[sorted] >= starts[sorted - 1]
                                                : ranks[sorted] > ranks[sorted - 1]))
    sorted++;
  if (sorted >= n)
    return NULL;

  g_autofree Entry *entries = g_new (Entry, n);
  g_autofree Entry *spare = g_new0 (Entry, n);
  guint32 *order = g_new (guint32, n);

  for (gsize i = 0; i < n; i++)
    entries[i] = (Entry){ key_of (starts[i]), (guint32) i };
  sort_by_key (&entries, &spare, n);
  for (gsize i = 0; i < n; i++)
    entries[i].key = ranks[entries[i].row];
  sort_by_key (&entries, &spare, n);
  for (gsize i = 0; i < n; i++)
    order[i] = entries[i].row;
  return order;
}
