#pragma once

#include <filesystem>
#include <string>

/// Stores the rain unit of a table with one column per series, whose headings are only the series' names. A GeoPackage
/// keeps the unit in the layer metadata item kUnitMetadataItem, and other formats keep it in a sidecar file.
namespace isohyet {

inline constexpr const char* kUnitMetadataItem = "RAIN_UNIT";
/// The suffix that is appended to a table's full file name to name its unit sidecar, as in the W3C's "CSV on the Web".
inline constexpr const char* kUnitSidecarSuffix = "-metadata.json";

void write_unit_sidecar(const std::filesystem::path& table, const std::string& unit);
/// The unit stated in the table's sidecar file. Empty if there is no sidecar, or it gives no unit.
std::string read_unit_sidecar(const std::string& table);

}  // namespace isohyet
