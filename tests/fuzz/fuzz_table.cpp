#include <cmath>

#include "fuzzed_tables.h"
#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/rain/rain_places.h"
#include "isohyet/io/sites/site_tables.h"
#include "isohyet/io/table/text_table.h"
#include "isohyet/io/table/xlsx_dates.h"

namespace isohyet {
namespace {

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
    case 5:
      return {.table = {.columns = size % 16 < 8 ? "year,month,day,rain" : "hour=3,rain=4"}};
    case 6:
      return {.date_order = DateOrder::kYearFirst,
              .first_year = 2000,
              .variable = size % 16 < 8 ? "" : "PRCP",
              .accumulated = {"-4"},
              .repeats = size % 32 < 16 ? Repeats::kLast : Repeats::kMissing};
    case 7:
      return {.stamps = size % 16 < 8 ? Stamps::kEnd : Stamps::kAuto,
              .readings = size % 32 < 16 ? ReadingKind::kTips : ReadingKind::kCumulative};
    default:
      return {};
  }
}

void check_sites(const SiteLayer& layer) {
  for (const Site& site : layer.sites)
    require(std::abs(site.position.x) <= 360 && std::abs(site.position.y) <= 90, "sites are on the Earth");
}

void read_every_way(const Table& file, const SeriesSource& source) {
  Progress progress;
  static const SiteSource sites{.crs = Crs::wgs84()};
  read_or_refuse([&] {
    Table list = file;
    unpack_site_table(list, sites);
    check_sites(read_site_tables(std::span(&list, 1), sites, source, progress).layer);
  });
  std::vector<Table> tables{file};
  unpack_rain_table(tables.front(), source);
  read_with_and_without_gauges(tables, source);
  check_sites(read_sites_of_rain(tables, sites, source, progress));
}

}  // namespace
}  // namespace isohyet

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace isohyet;
  read_or_refuse([&] {
    Progress progress;
    Table table = make_text_table(text_of(data, size), "table", "", progress);
    const SeriesSource source = pick_flags(size);
    table.stem = size % 3 == 0 ? "rain" : size % 3 == 1 ? "A" : "A_1990";
    table.columns = source.table.columns;
    is_date_format(table.text);
    read_every_way(table, source);
  });
  return 0;
}
