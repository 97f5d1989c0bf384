#pragma once

#include <filesystem>

/// Where Windows' files need more than std::filesystem gives.
namespace isohyet {

/// The absolute path, free of dots and, where the system tells them, links. The file need not exist.
std::filesystem::path resolved_path(const std::filesystem::path& path);
/// Whether two resolved paths are one name, which on Windows they are whatever their case.
bool same_name(const std::filesystem::path& a, const std::filesystem::path& b);
/// Throws InputError if the file exists and Windows will not let it be replaced. Other systems always do.
void check_replaceable(const std::filesystem::path& file);
/// Removes a folder that only this run has used, as far as it can.
void remove_own_folder(const std::filesystem::path& folder);

}  // namespace isohyet
