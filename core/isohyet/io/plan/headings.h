#pragma once

#include "isohyet/io/plan/read_plan.h"
#include "isohyet/io/rain/survey.h"

/// What the headings above a table's columns of rain say of their readings.
namespace isohyet {

/// Sets the survey's ids and times of headings, for the fields that its plan takes from there. Throws InputError.
void read_headings(Survey& survey, const SeriesSource& source, const GaugeIds& gauges, Progress& progress);

/// Gives each column of rain the unit that its heading states, or else the notes.
void read_stated_units(Survey& survey, const SeriesSource& source, const GaugeIds& gauges, Progress& progress);

/// The row at that line; an empty one if there is none.
Row row_at(const Table& table, std::size_t line);

}  // namespace isohyet
