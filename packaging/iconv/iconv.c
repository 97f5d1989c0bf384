#include "iconv.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

enum { kUtf16Le = 1200, kUtf16Be = 1201, kLongestLetter = 4 };

struct Conversion {
  UINT from, to;
};

/* The Windows code page of a name such as "windows-1250" or "Shift_JIS", or 0. */
static UINT code_page(const char* name) {
  static const struct {
    const char* name;
    UINT page;
  } kNames[] = {{"utf8", CP_UTF8},   {"utf16le", kUtf16Le}, {"ucs2le", kUtf16Le}, {"utf16be", kUtf16Be},
                {"ucs2be", kUtf16Be}, {"ascii", 20127},      {"usascii", 20127},   {"latin1", 28591},
                {"latin2", 28592},   {"latin5", 28599},     {"latin9", 28605},    {"iso885911", 874},
                {"tis620", 874},     {"shiftjis", 932},     {"sjis", 932},        {"windows31j", 932},
                {"eucjp", 20932},    {"gbk", 936},          {"gb2312", 936},      {"euccn", 936},
                {"gb18030", 54936},  {"euckr", 949},        {"uhc", 949},         {"big5", 950},
                {"koi8r", 20866},    {"koi8u", 21866},      {"macroman", 10000},  {"macintosh", 10000}};
  char key[32] = {0};
  for (size_t size = 0; *name != '\0' && *name != '/' && size + 1 < sizeof key; ++name) {
    if (isalnum((unsigned char)*name)) key[size++] = (char)tolower((unsigned char)*name);
  }
  UINT page = 0;
  for (size_t i = 0; i < sizeof kNames / sizeof *kNames; ++i) {
    if (strcmp(key, kNames[i].name) == 0) page = kNames[i].page;
  }
  if (page == kUtf16Le || page == kUtf16Be) return page;
  if (page == 0 && sscanf(key, "iso8859%u", &page) == 1) page += 28590;
  if (page == 0 && sscanf(key, "cp%u", &page) != 1 && sscanf(key, "windows%u", &page) != 1) sscanf(key, "ibm%u", &page);
  return IsValidCodePage(page) ? page : 0;
}

static int is_wide(UINT page) { return page == kUtf16Le || page == kUtf16Be; }

/* Reads one letter as one or two UTF-16 units. Returns the bytes that it took, or 0. */
static size_t decode(UINT page, const char* in, size_t left, wchar_t units[2], int* count) {
  if (is_wide(page)) {
    const int high = page == kUtf16Le;
    for (*count = 0; *count == 0 || (*count == 1 && IS_HIGH_SURROGATE(units[0])); ++*count, in += 2, left -= 2) {
      if (left < 2) return 0;
      units[*count] = (wchar_t)((unsigned char)in[high] << 8 | (unsigned char)in[!high]);
    }
    return 2 * (size_t)*count;
  }
  for (size_t size = 1; size <= left && size <= kLongestLetter; ++size) {
    *count = MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, in, (int)size, units, 2);
    if (*count > 0) return size;
  }
  return 0;
}

/* Returns the bytes written, or 0 if the code page has no such letter. */
static size_t encode(UINT page, const wchar_t* units, int count, char bytes[kLongestLetter]) {
  if (is_wide(page)) {
    const int high = page == kUtf16Le;
    for (int i = 0; i < count; ++i) {
      bytes[2 * i + high] = (char)(units[i] >> 8);
      bytes[2 * i + !high] = (char)units[i];
    }
    return 2 * (size_t)count;
  }
  /* These two hold every letter, and Windows refuses to be asked. */
  const int complete = page == CP_UTF8 || page == 54936;
  BOOL lost = FALSE;
  const int size = WideCharToMultiByte(page, complete ? 0 : WC_NO_BEST_FIT_CHARS, units, count, bytes, kLongestLetter,
                                       NULL, complete ? NULL : &lost);
  return lost ? 0 : (size_t)size;
}

static size_t failure(int reason) {
  errno = reason;
  return (size_t)-1;
}

iconv_t iconv_open(const char* to, const char* from) {
  const struct Conversion pages = {code_page(from), code_page(to)};
  iconv_t conversion = pages.from != 0 && pages.to != 0 ? malloc(sizeof pages) : NULL;
  if (conversion == NULL) return (iconv_t)failure(EINVAL);
  *conversion = pages;
  return conversion;
}

size_t iconv(iconv_t conversion, char** in, size_t* in_left, char** out, size_t* out_left) {
  const int ascii_stays = !is_wide(conversion->from) && !is_wide(conversion->to);
  while (in != NULL && *in != NULL && *in_left > 0) {
    char bytes[kLongestLetter] = {**in};
    size_t taken = 1, made = 1;
    if (!ascii_stays || (unsigned char)**in >= 0x80) {
      wchar_t units[2];
      int count = 0;
      taken = decode(conversion->from, *in, *in_left, units, &count);
      made = taken > 0 ? encode(conversion->to, units, count, bytes) : 0;
    }
    if (made == 0) return failure(EILSEQ);
    if (made > *out_left) return failure(E2BIG);
    memcpy(*out, bytes, made);
    *in += taken, *in_left -= taken;
    *out += made, *out_left -= made;
  }
  return 0;
}

int iconv_close(iconv_t conversion) {
  free(conversion);
  return 0;
}
