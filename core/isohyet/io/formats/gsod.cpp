#include "isohyet/base/text.h"
#include "isohyet/io/formats/noaa.h"
#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/rewritten_table.h"

namespace isohyet {
namespace {

/// Converts a fixed-width file of NOAA's Global Summary of the Day (GSOD) to a table. The rain is the third field from
/// the end, with its flag letter appended.
std::optional<Table> unpack_gsod(const Table& file, const SeriesSource&) {
  std::string_view first;
  if (!file.columns.empty() || !LineCursor(file).next(first) || !trimmed(first).starts_with("STN---") ||
      first.find("YEARMODA") == std::string_view::npos || first.find("PRCP") == std::string_view::npos)
    return std::nullopt;
  RewrittenTable table(file, "fixed width");
  table.add_row({"STATION", "DATE", "PRCP", "PRCP_ATTRIBUTES", "FRSHTT", "USAFWBAN", "USAF-WBAN"});
  LineCursor lines(file);
  for (std::string_view line; lines.next(line);) {
    const std::vector<std::string_view> fields = split_at(line, " \t,;");
    if (fields.empty() || fields.front().starts_with("STN")) continue;
    if (fields.size() != 22)
      throw InputError("{} is not a whole line of GSOD. Download the file again.", file.place(lines.number()));
    const std::string_view rain = fields[19];
    const std::size_t cut = rain.size() - (is_digit(rain.back()) ? 0 : 1);
    const std::string both = formatted("{}{}", fields[0], fields[1]);
    table.add_row({fields[0] == "999999" ? both : fields[0], fields[2], rain.substr(0, cut), rain.substr(cut),
                   fields[21], both, formatted("{}-{}", fields[0], fields[1])},
                  lines.number());
  }
  return table.finish();
}

bool identify_gsod(const PlanSearch& search) {
  return has_headings(search.header, {"STATION", "DATE", "PRCP", "FRSHTT"});
}

void plan_gsod(PlanSearch& search) {
  plan_noaa_station_table(search);
  search.plan.unit = RainUnit::kInch;
  // NOAA's fixed-width daily summaries identify a station by two numbers, USAF and WBAN. These two columns join them
  // without and with a hyphen: if one matches the known gauge ids, use it as the id column.
  for (const char* name : {"USAFWBAN", "USAF-WBAN"}) {
    const std::size_t column = search.header.find(name);
    if (search.sample.share(column, [&](std::string_view id) { return search.gauges.contains(id); }) > 0)
      search.id_column = column;
  }
}

/// Interprets the precipitation flags of NOAA's Global Summary of the Day. D, F and G cover the full day. A, B, C and E
/// cover only 6 to 18 hours, so are suspect. H (0 reported although rain was seen) and I (no reports) are missing.
Judge judge_gsod(const Header& header, const Layout&) {
  return [flag = column_with_prefix(header, "prcpattributes")](const Row& row, std::size_t column) {
    if (parse_typed_number(row[column]) == 99.99 || has_word("H I", row[flag])) return Verdict{Verdict::Kind::kMissing};
    return Verdict{has_word("A B C E", row[flag]) ? Verdict::Kind::kSuspect : Verdict::Kind::kGood};
  };
}

}  // namespace

TableFormat gsod_format() {
  return {.name = "gsod",
          .label = "NOAA Global Summary of the Day",
          .identify = identify_gsod,
          .plan = plan_gsod,
          .judge = judge_gsod,
          .unpack = unpack_gsod,
          .extension = ".op"};
}

}  // namespace isohyet
