#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "isohyet/io/rain/gauge_ids.h"
#include "isohyet/io/table/header.h"

/// Extracts metadata (unit, gauge, year and so on) from the title and notes above a table's header. Each function
/// returns an empty result if the notes do not give it.
namespace isohyet {

/// A line of the notes above a table's header, split into a label and a value, from text such as "Latitude: 46.2" or
/// "Latitude;46,2;;". A line with no separator has only a label.
struct LabelledNote {
  std::string_view label;
  std::string_view value;
};
LabelledNote split_note(std::string_view line);

/// The unit that the notes above the header give for the rain in `column`, in a form that parse_depth_unit accepts; or
/// an empty string.
std::string unit_in_notes(const Header& header, std::size_t column);

/// The missing-value codes that the notes above the header declare, as in "No data value: 999".
std::vector<std::string> missing_markers_in_notes(const Header& header);

/// The value of the note above the header whose label names the kind of value `role`, such as the latitude or the
/// station id; or an empty string.
std::string noted_value(const Header& header, Role role);

/// The known gauge id in a line such as "Station: T0032", or an empty string.
std::string gauge_in_note(std::string_view line, const GaugeIds& gauges);

/// The gauge id for a single-gauge table. It looks for a known id in the sheet name, the file name and the notes above
/// the header. Failing that, it returns the station name in the notes, or else the sheet or file name.
std::string gauge_of_table(const Header& header, const GaugeIds& gauges);

/// The known gauge ids that appear as words in a file or sheet name.
std::set<std::string> gauges_in_name(std::string_view name, const GaugeIds& gauges);

/// Each column's text in the row above the header, such as a station's name over several columns. It is carried to the
/// right across empty cells as for merged cells. Returns an empty list if there is no such row.
std::vector<std::string> labels_above(const Header& header);

/// The table's year, taken from its title, or else its sheet name, or else its file name. Returns nullopt if there is
/// not exactly one year, or if the title describes long-term averages.
std::optional<int> year_of_table(const Header& header);
/// The table's month, 1 to 12, from the first of its title, sheet name and file name that names a month. Returns
/// nullopt if none does, if that text names several months, or if the title describes long-term averages.
std::optional<int> month_of_table(const Header& header);

}  // namespace isohyet
