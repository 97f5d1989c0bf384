#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "isohyet/io/read_records.h"
#include "isohyet/io/table/table.h"

/// Monthly normals: twelve steps that belong to no year.
namespace isohyet {

/// The month that each heading names, as "Jan", "prec_jan" or "Jan (mm)" do, if they are all twelve; else nothing.
std::vector<int> months_of_normals(std::span<const std::string> headings);

/// A table with a column for each month and a row for each gauge, or the other way round. Empty if it is neither.
/// With `gauge_ids`, only their series, named and ordered as they are. Throws InputError.
std::optional<SeriesTable> read_normals(const Table& table, const SeriesSource& source,
                                        const std::vector<std::string>& gauge_ids, Progress& progress);

}  // namespace isohyet
