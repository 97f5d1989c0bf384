#pragma once

#include <filesystem>

/// File operations for which std::filesystem is not enough on Windows.
namespace isohyet {

/// The absolute path, with "." and ".." removed and, except on Windows, symbolic links resolved. The file need not
/// exist.
std::filesystem::path resolved_path(const std::filesystem::path& path);
/// Whether two resolved paths are equal. On Windows the comparison ignores case.
bool same_name(const std::filesystem::path& a, const std::filesystem::path& b);
/// On Windows, throws InputError if the file exists and is read-only or open in another program. Does nothing on other
/// systems, where such a file can still be replaced.
void check_replaceable(const std::filesystem::path& file);
/// Removes a temporary folder that this run created, with its contents. Errors are ignored.
void remove_own_folder(const std::filesystem::path& folder);

}  // namespace isohyet
