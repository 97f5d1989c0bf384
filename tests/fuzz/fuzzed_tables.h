#pragma once

#include <cmath>

#include "fuzzing.h"
#include "isohyet/io/plan/recipe.h"
#include "isohyet/io/plan/table_account.h"
#include "isohyet/io/rain/series_tables.h"

namespace isohyet {

inline void check_series(const SeriesTable& series) {
  require(series.rain_mm.rows() == series.time.size() && series.rain_mm.columns() == series.names.size(),
          "a reading for each step and series");
  require(!series.rain_mm.empty(), "at least one step and one series");
  // Normals have no dates.
  for (std::size_t step = 1; step < series.time.starts.size(); ++step)
    require(series.time.starts[step] == series.time.end(step - 1), "steps follow each other");
  for (const double value : series.rain_mm.values())
    require(is_missing(value) || (value >= 0 && std::isfinite(value)), "rain is finite and not negative");
}

template <typename Read>
void read_or_refuse(Read read) {
  try {
    read();
  } catch (const InputError&) {  // the only exception that a table may cause
  }
}

inline void read_with_and_without_gauges(std::span<const Table> tables, SeriesSource source) {
  Progress progress;
  source.observe = [](const TableAccount& table) { recipe_text(table.plan); };
  const std::vector<std::string> gauges{"A", "B", "007", "9001", "ZZC00000001"};
  read_or_refuse([&] { check_series(read_series_tables(tables, source, gauges, progress)); });
  read_or_refuse([&] { check_series(read_series_tables(tables, source, {}, progress)); });
}

}  // namespace isohyet
