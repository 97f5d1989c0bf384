/* POSIX iconv on Windows' own code pages, for GDAL and FreeXL. Debian has no iconv for MinGW. */
#pragma once

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Conversion* iconv_t;

iconv_t iconv_open(const char* to, const char* from);
size_t iconv(iconv_t conversion, char** in, size_t* in_left, char** out, size_t* out_left);
int iconv_close(iconv_t conversion);

#ifdef __cplusplus
}
#endif
