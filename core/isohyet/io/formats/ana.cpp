#include <cmath>

#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

bool identify_ana(const PlanSearch& search) {
  return has_headings(search.header, {"EstacaoCodigo", "Chuva01", "Chuva31"});
}

void plan_ana(PlanSearch& search) {
  const Header& header = search.header;
  search.id_column = column_with_heading(header, "EstacaoCodigo");
  search.dates.date = header.require(has_headings(header, {"DataHora"}) ? "DataHora" : "Data", "date-field");
  std::vector<std::size_t> days;
  for (int day = 1; day <= 31; ++day) {
    const std::string name = formatted("Chuva{}{}", day < 10 ? "0" : "", day);
    if (!has_headings(header, {name}))
      throw InputError("{} has no column {}. Download the file again.", header.table->name, name);
    days.push_back(column_with_heading(header, name));
  }
  search.take_from_headings(PlanField::kDay, days);
  search.set_column(PlanField::kRevision, column_with_heading(header, "NivelConsistencia"));
  search.plan.unit = RainUnit::kMm;
  search.plan.readings = ReadingKind::kDepth;
  // Conflicting duplicates are read as missing: Brazil's water agency lists some months twice, with no way to tell
  // which is right.
  search.plan.repeats = Repeats::kMissing;
}

/// Whether a row's daily values add up to its monthly total, and that total's status is 1 (measured).
bool adds_up_to_total(const Row& row, const std::vector<std::size_t>& days, std::size_t total, std::size_t status) {
  double sum = 0;
  for (const std::size_t day : days) sum += parse_typed_number(row[day]).value_or(0);
  return row[status] == "1" && std::abs(sum - parse_typed_number(row[total]).value_or(-1)) < 0.051;
}

Judge judge_ana(const Header& header, const Layout& layout) {
  std::vector<std::size_t> statuses(header.names.size(), kNoColumn);
  for (const std::size_t day : layout.value_columns)
    statuses[day] = column_with_heading(header, header.keys[day] + "status");
  return [statuses, days = layout.value_columns, total = column_with_heading(header, "Total"),
          total_status = column_with_heading(header, "TotalStatus")](const Row& row, std::size_t column) {
    const std::string_view status = row[statuses[column]];
    // Accept the reading: status 1 means measured, and 2 estimated.
    if (status.empty() || status == "1" || status == "2") return Verdict{};
    if (status == "4") return Verdict{Verdict::Kind::kAccumulated};
    if (row[column].empty()) return Verdict{Verdict::Kind::kMissing};
    // Decide whether a flagged value is a suspect reading or no reading at all. Status 3 (doubtful) is always a
    // reading. With status 0 ("blank") or an undocumented one above 4, a value of 0 usually means no reading, unless
    // the status is 0 and the month's days add up to its measured total.
    const bool is_reading = status == "3" || parse_typed_number(row[column]).value_or(0) != 0 ||
                            (status == "0" && adds_up_to_total(row, days, total, total_status));
    return Verdict{is_reading ? Verdict::Kind::kSuspect : Verdict::Kind::kMissing};
  };
}

}  // namespace

TableFormat ana_format() {
  return {.name = "ana", .label = "ANA Hidroweb", .identify = identify_ana, .plan = plan_ana, .judge = judge_ana};
}

}  // namespace isohyet
