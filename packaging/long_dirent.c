/* Takes the place of MinGW's own, with which std::filesystem lists another folder if a path is over 260 characters. */
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <wchar.h>
#include <windows.h>

struct Listing {
  HANDLE search;
  WIN32_FIND_DATAW found;
  BOOL is_waiting; /* whether `found` is yet to be given out */
  struct _wdirent entry;
};

_WDIR* _wopendir(const wchar_t* folder) {
  const size_t size = wcslen(folder);
  struct Listing* listing = calloc(1, sizeof *listing + (size + 3) * sizeof(wchar_t));
  if (listing == NULL) return NULL;
  wchar_t* pattern = wcscpy((wchar_t*)(listing + 1), folder);
  wcscat(pattern, size == 0 || wcschr(L"\\/:", folder[size - 1]) != NULL ? L"*" : L"\\*");
  listing->search = FindFirstFileW(pattern, &listing->found);
  listing->is_waiting = listing->search != INVALID_HANDLE_VALUE;
  if (listing->is_waiting) return (_WDIR*)listing;

  const DWORD reason = GetLastError();
  const DWORD attributes = GetFileAttributesW(folder);
  const BOOL exists = attributes != INVALID_FILE_ATTRIBUTES;
  const BOOL is_folder = exists && (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
  if (is_folder && reason == ERROR_FILE_NOT_FOUND) return (_WDIR*)listing; /* an empty drive has not even "." */
  free(listing);
  errno = is_folder ? EACCES : exists ? ENOTDIR : ENOENT;
  return NULL;
}

struct _wdirent* _wreaddir(_WDIR* folder) {
  struct Listing* listing = (struct Listing*)folder;
  if (listing->search == INVALID_HANDLE_VALUE) return NULL;
  if (!listing->is_waiting && !FindNextFileW(listing->search, &listing->found)) {
    if (GetLastError() != ERROR_NO_MORE_FILES) errno = EIO;
    return NULL;
  }
  listing->is_waiting = FALSE;
  listing->entry.d_namlen = (unsigned short)wcslen(wcscpy(listing->entry.d_name, listing->found.cFileName));
  return &listing->entry;
}

int _wclosedir(_WDIR* folder) {
  struct Listing* listing = (struct Listing*)folder;
  if (listing->search != INVALID_HANDLE_VALUE) FindClose(listing->search);
  free(listing);
  return 0;
}
