#pragma once

#include <string>

#include "isohyet/io/rain/gauge_ids.h"
#include "isohyet/io/read_records.h"
#include "isohyet/io/table/header.h"

namespace isohyet {

/// The header of a rain table, made one row if it has several. `gauges` is empty if there is no gauge layer.
Header find_rain_header(const Table& table, const SeriesSource& source, const GaugeIds& gauges);

/// The gauge that a line such as "Station: T0032" names, or nothing.
std::string gauge_in_note(std::string_view line, const GaugeIds& gauges);

/// The gauge of a table that holds one: from its sheet's or its file's name, or else the notes above the header.
/// If none names a gauge, what the notes call it, or else the sheet's or the file's name.
std::string gauge_of_table(const Header& header, const GaugeIds& gauges);

}  // namespace isohyet
