#pragma once

#include <string>
#include <vector>

#include "isohyet/io/read_records.h"

namespace isohyet {

struct ColumnUse {
  std::string heading;
  std::string use;       ///< "date", "gauge id", "rain"; empty if it is not read
  std::string examples;  ///< a few of its cells
};

/// How the reader understands one table.
struct TableUses {
  std::string name;
  std::string layout;
  std::string unit;
  bool unit_is_assumed = false;
  Stamps stamps = Stamps::kStart;
  std::vector<ColumnUse> columns;
};

/// Of the first `most` tables of rain in a source that has been read without error. `gauge_ids` are empty if the rain
/// tables alone name the gauges.
std::vector<TableUses> find_column_uses(const RecordSource& source, const std::vector<std::string>& gauge_ids,
                                        std::size_t most);

}  // namespace isohyet
