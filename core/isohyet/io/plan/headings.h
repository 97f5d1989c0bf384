#pragma once

#include "isohyet/io/plan/read_plan.h"
#include "isohyet/io/rain/survey.h"

/// Reads the gauge ids, times and units that the headings of a table's rain columns give.
namespace isohyet {

/// For a table whose column headings give gauge ids or parts of the time, parses each rain column's heading and stores
/// the result in `survey`. Throws InputError for a heading that does not give one.
void read_headings(Survey& survey, const SeriesSource& source, const GaugeIds& gauges, Progress& progress);

/// Sets each rain column's unit from its heading, or failing that from the notes above the header.
void read_stated_units(Survey& survey, const SeriesSource& source, const GaugeIds& gauges, Progress& progress);

/// The row at the 1-based line number `line`, or an empty row if there is none.
Row row_at(const Table& table, std::size_t line);

}  // namespace isohyet
