#include "isohyet/io/files/file_system.h"

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"

#ifdef _WIN32
#include <windows.h>
#endif

namespace isohyet {

namespace fs = std::filesystem;

#ifdef _WIN32

namespace {

bool is_held_open(const fs::path& file) {
  // Virus scanners and the search index hold a new file for a moment.
  constexpr int kTries = 5;
  constexpr DWORD kPauseMs = 100;
  for (int tries = 0; tries < kTries; ++tries) {
    const HANDLE alone = CreateFileW(file.c_str(), GENERIC_READ | DELETE, 0, nullptr, OPEN_EXISTING, 0, nullptr);
    if (alone != INVALID_HANDLE_VALUE) {
      CloseHandle(alone);
      return false;
    }
    if (GetLastError() != ERROR_SHARING_VIOLATION) return false;
    Sleep(kPauseMs);
  }
  return true;
}

}  // namespace

fs::path resolved_path(const fs::path& path) {
  // MinGW's absolute() and canonical() take the first backslash off \\server\share.
  std::wstring full(32768, L'\0');
  const DWORD size = GetFullPathNameW(path.c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr);
  return size > 0 && size < full.size() ? fs::path(full.substr(0, size)) : path;
}

bool same_name(const fs::path& a, const fs::path& b) {
  return CompareStringOrdinal(a.c_str(), -1, b.c_str(), -1, TRUE) == CSTR_EQUAL;
}

void check_replaceable(const fs::path& file) {
  const DWORD attributes = GetFileAttributesW(file.c_str());
  if (attributes == INVALID_FILE_ATTRIBUTES || (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0) return;
  if ((attributes & FILE_ATTRIBUTE_READONLY) != 0)
    throw InputError(concat(to_utf8(file), " is read-only. Clear that in its properties, or choose another name."));
  if (is_held_open(file)) {
    throw InputError(concat(to_utf8(file), " is open in another program, such as Excel or QGIS. ",
                            "Close it there, or choose another name."));
  }
}

#else

fs::path resolved_path(const fs::path& path) {
  std::error_code error;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : resolved;
}

bool same_name(const fs::path& a, const fs::path& b) { return a == b; }

void check_replaceable(const fs::path& /*file*/) {}

#endif

}  // namespace isohyet
