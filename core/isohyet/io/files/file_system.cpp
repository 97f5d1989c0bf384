#include "isohyet/io/files/file_system.h"

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#endif

namespace isohyet {

namespace fs = std::filesystem;

#ifdef _WIN32

namespace {

bool is_held_open(const fs::path& file) {
  // Retry a few times, because virus scanners and the search indexer hold a new file open for a moment.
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

/// Releases this process's open files in `folder`, so that it can be deleted: HDF5 leaves a file open when the disk is
/// full. Each descriptor is redirected to NUL and not closed, so that a later write by HDF5 cannot reach another file
/// that reused the number.
void release_open_files_in(const fs::path& folder) {
  constexpr int kMostDescriptors = 2048;
  const std::wstring mark = L"\\" + folder.filename().native() + L"\\";
  std::wstring name(32768, L'\0');
  const int nothing = _open("NUL", _O_RDWR);
  for (int descriptor = 3; descriptor < kMostDescriptors; ++descriptor) {
    const auto file = reinterpret_cast<HANDLE>(_get_osfhandle(descriptor));
    if (file == INVALID_HANDLE_VALUE || GetFileType(file) != FILE_TYPE_DISK) continue;
    const DWORD size = GetFinalPathNameByHandleW(file, name.data(), static_cast<DWORD>(name.size()), 0);
    if (name.substr(0, size).find(mark) != std::wstring::npos) _dup2(nothing, descriptor);
  }
  _close(nothing);
}

}  // namespace

fs::path resolved_path(const fs::path& path) {
  // Use GetFullPathNameW, because MinGW's absolute() and canonical() drop the first backslash of \\server\share.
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
    throw InputError("{} is read-only. Clear that in its properties, or choose another name.", to_utf8(file));
  if (is_held_open(file)) {
    throw InputError("{} is open in another program, such as Excel or QGIS. Close it there, or choose another name.",
                     to_utf8(file));
  }
}

void remove_own_folder(const fs::path& folder) {
  std::error_code error;
  fs::remove_all(folder, error);
  if (!error) return;
  release_open_files_in(folder);
  fs::remove_all(folder, error);
}

#else

fs::path resolved_path(const fs::path& path) {
  std::error_code error;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : resolved;
}

bool same_name(const fs::path& a, const fs::path& b) { return a == b; }

void check_replaceable(const fs::path& /*file*/) {}

void remove_own_folder(const fs::path& folder) {
  std::error_code ignored;
  fs::remove_all(folder, ignored);
}

#endif

}  // namespace isohyet
