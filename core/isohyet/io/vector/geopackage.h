#pragma once

#include <filesystem>

namespace isohyet {

/// Whether the path ends in .gpkg, and there is something in the file.
bool is_existing_geopackage(const std::filesystem::path& path);

/// Throws InputError if layers cannot be added to it.
void check_geopackage(const std::filesystem::path& path);

/// Copies every layer of one GeoPackage into another in one transaction, replacing those of the same names.
/// A program that has the target open keeps its edits, which may so far be only in the file's write-ahead log.
void merge_geopackage(const std::filesystem::path& source, const std::filesystem::path& target);

}  // namespace isohyet
