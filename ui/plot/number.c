#include "ui/plot/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void
append (FlNumberText *self, const char *text)
{
  g_strlcat (self->text, text, sizeof self->text);
}

static void
drop_trailing_zeros (char *text)
{
  char *end = text + strlen (text);

  if (!strchr (text, '.'))
    return;
  while (end[-1] == '0')
    end--;
  *(end[-1] == '.' ? end - 1 : end) = '\0';
}

static FlNumberText
scientific (double value, int digits)
{
  static const char *const raised[] = { "⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹" };
  FlNumberText result = { "" };
  char format[16];
  char mantissa[G_ASCII_DTOSTR_BUF_SIZE];

  g_snprintf (format, sizeof format, "%%.%de", CLAMP (digits, 1, 17) - 1);
  g_ascii_formatd (mantissa, sizeof mantissa, format, fabs (value));
  char *exponent = strchr (mantissa, 'e');
  *exponent++ = '\0';
  drop_trailing_zeros (mantissa);

  append (&result, value < 0 ? "−" : "");
  if (!g_str_equal (mantissa, "1"))
    {
      append (&result, mantissa);
      append (&result, "×");
    }
  append (&result, *exponent++ == '-' ? "10⁻" : "10");
  for (const char *digit = exponent + (*exponent == '0'); *digit; digit++)
    append (&result, raised[*digit - '0']);
  return result;
}

FlNumberText
fl_number_fixed (double value, int decimals)
{
  FlNumberText result = { "" };
  char format[16];
  char plain[G_ASCII_DTOSTR_BUF_SIZE];

  if (!isfinite (value))
    return isnan (value) ? (FlNumberText){ "–" }
           : value > 0   ? (FlNumberText){ "∞" }
                         : (FlNumberText){ "−∞" };
  if (fabs (value) >= 1e16)
    return scientific (value, 6);

  g_snprintf (format, sizeof format, "%%.%df", CLAMP (decimals, 0, 17));
  g_ascii_formatd (plain, sizeof plain, format, fabs (value));
  append (&result, value < 0 && strpbrk (plain, "123456789") ? "−" : "");

  gsize whole = strcspn (plain, ".");
  for (gsize i = 0; plain[i]; i++)
    {
      append (&result, i > 0 && i < whole && (whole - i) % 3 == 0 ? "," : "");
      append (&result, (char[]){ plain[i], '\0' });
    }
  return result;
}

FlNumberText
fl_number (double value, int digits)
{
  if (value == 0 || !isfinite (value))
    return fl_number_fixed (value, 0);
  if (fabs (value) < 1e-3 || fabs (value) >= 1e10)
    return scientific (value, digits);

  FlNumberText result = fl_number_fixed (value, digits - 1 - (int) floor (log10 (fabs (value))));
  drop_trailing_zeros (result.text);
  return result;
}

FlNumberText
fl_count (gsize count)
{
  return fl_number_fixed ((double) count, 0);
}

FlNumberText
fl_duration (double seconds)
{
  FlNumberText result = fl_number (seconds < 1 ? 1000 * seconds : seconds, 2);

  append (&result, seconds < 1 ? " ms" : " s");
  return result;
}

double
fl_round (double value, int digits)
{
  char format[16];
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  g_snprintf (format, sizeof format, "%%.%dg", CLAMP (digits, 1, 17));
  return g_ascii_strtod (g_ascii_formatd (text, sizeof text, format, value), NULL);
}

gboolean
fl_number_parse (const char *text, double *value)
{
  g_autoptr (GString) plain = g_string_new (text);
  char *end;

  g_string_replace (plain, "−", "-", 0);
  g_strstrip (plain->str);
  if (g_regex_match_simple ("^[-+]?[1-9][0-9]{0,2},[0-9]{3}$", plain->str, 0, 0))
    return FALSE;

  double parsed = g_ascii_strtod (g_strdelimit (plain->str, ",", '.'), &end);
  if (end == plain->str || *end || !isfinite (parsed))
    return FALSE;
  *value = parsed;
  return TRUE;
}
