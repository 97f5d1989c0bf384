#include <cmath>

#include "fuzzing.h"
#include "isohyet/io/rain/series_tables.h"
#include "isohyet/io/sites/site_tables.h"
#include "isohyet/io/table/text_table.h"

namespace isohyet {
namespace {

void check_series(const SeriesTable& series) {
  require(series.rain_mm.rows() == series.time.size() && series.rain_mm.columns() == series.names.size(),
          "a reading for each step and series");
  require(!series.rain_mm.empty(), "at least one step and one series");
  for (std::size_t step = 1; step < series.time.size(); ++step)
    require(series.time.starts[step] == series.time.end(step - 1), "steps follow each other");
  for (const double value : series.rain_mm.values())
    require(is_missing(value) || (value >= 0 && std::isfinite(value)), "rain is finite and not negative");
}

/// The file's length picks the flags, so that the seeds stay plain tables.
SeriesSource pick_flags(std::size_t size) {
  switch (size % 8) {
    case 1:
      return {.missing = {"99.99", "gone"}, .trace = {"-1"}, .unit = RainUnit::kInch, .keep_flagged = true};
    case 2:
      return {.date_order = DateOrder::kMonthFirst, .first_year = 1950};
    case 3:
      return {.step = size % 16 < 8 ? "1d" : "1month", .from = "1990-01-31", .to = "2021-03"};
    case 4:
      return {.value_field = "rain", .day_shift = -1};
    default:
      return {};
  }
}

template <typename Read>
void read_or_refuse(Read read) {
  try {
    read();
  } catch (const InputError&) {  // the only exception that a table may cause
  }
}

void read_every_way(const Table& table, const SeriesSource& source) {
  Progress progress;
  const std::span tables(&table, 1);
  const std::vector<std::string> gauges{"A", "B", "007", "9001", "ZZC00000001"};
  read_or_refuse([&] { check_series(read_series_tables(tables, source, gauges, progress)); });
  read_or_refuse([&] { check_series(read_series_tables(tables, source, {}, progress)); });
  read_or_refuse([&] {
    static const Crs crs = Crs::wgs84();
    for (const Site& site : read_site_tables(tables, {.crs = crs}, source, progress).layer.sites)
      require(std::abs(site.position.x) <= 180 && std::abs(site.position.y) <= 90, "sites are on the Earth");
  });
}

}  // namespace
}  // namespace isohyet

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace isohyet;
  read_or_refuse([&] {
    Progress progress;
    Table table = make_text_table(text_of(data, size), "table", "", progress);
    table.stem = size % 2 == 0 ? "A" : "rain";
    read_every_way(table, pick_flags(size));
  });
  return 0;
}
