#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "isohyet/io/rain/gauge_ids.h"
#include "isohyet/io/table/header.h"

/// What the title and the notes above a header say of the table. Each function gives nothing if they do not say it.
namespace isohyet {

/// "Latitude: 46.2" and "Latitude;46,2;;". A line with no separator has only a label.
struct LabelledNote {
  std::string_view label;
  std::string_view value;
};
LabelledNote split_note(std::string_view line);

/// The unit of the rain in a column, as parse_depth_unit reads it.
std::string unit_in_notes(const Header& header, std::size_t column);

/// As in "No data value: 999".
std::vector<std::string> missing_markers_in_notes(const Header& header);

/// The value of the note whose label has that role, such as the latitude or the id.
std::string noted_value(const Header& header, Role role);

/// The gauge that a line such as "Station: T0032" names, or nothing.
std::string gauge_in_note(std::string_view line, const GaugeIds& gauges);

/// The gauge of a table that holds one: from its sheet's or its file's name, or else the notes above the header.
/// If none names a gauge, what the notes call it, or else the sheet's or the file's name.
std::string gauge_of_table(const Header& header, const GaugeIds& gauges);

/// The gauges among the words of a file's or a sheet's name.
std::set<std::string> gauges_in_name(std::string_view name, const GaugeIds& gauges);

/// For each column, the label in the row above, which may stand only over the first of its columns; or none.
std::vector<std::string> labels_above(const Header& header);

/// The one year that the title, or else the sheet's name, or else the file's name has. None for normals.
std::optional<int> year_of_table(const Header& header);
/// Likewise for the name of a month: 1 to 12.
std::optional<int> month_of_table(const Header& header);

}  // namespace isohyet
