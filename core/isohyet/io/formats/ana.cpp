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
  search.id_column = column_headed(header, "EstacaoCodigo");
  search.dates.date = header.require(has_headings(header, {"DataHora"}) ? "DataHora" : "Data", "date-field");
  std::vector<std::size_t> days;
  for (int day = 1; day <= 31; ++day) {
    const std::string name = formatted("Chuva{}{}", day < 10 ? "0" : "", day);
    if (!has_headings(header, {name}))
      throw InputError("{} has no column {}. Download the file again.", header.table->name, name);
    days.push_back(column_headed(header, name));
  }
  search.take_from_headings(PlanField::kDay, days);
  search.set_column(PlanField::kRevision, column_headed(header, "NivelConsistencia"));
  search.plan.unit = RainUnit::kMm;
  search.plan.readings = ReadingKind::kDepth;
  search.plan.repeats = Repeats::kMissing;  // it lists some raw months twice, and nothing tells which is right
}

/// Whether the days of a month add up to a total that is marked as measured.
bool adds_up_to_total(const Row& row, const std::vector<std::size_t>& days, std::size_t total, std::size_t status) {
  double sum = 0;
  for (const std::size_t day : days) sum += parse_typed_number(row[day]).value_or(0);
  return row[status] == "1" && std::abs(sum - parse_typed_number(row[total]).value_or(-1)) < 0.051;
}

Judge judge_ana(const Header& header, const Layout& layout) {
  std::vector<std::size_t> statuses(header.names.size(), kNoColumn);
  for (const std::size_t day : layout.value_columns) statuses[day] = column_headed(header, header.keys[day] + "status");
  return [statuses, days = layout.value_columns, total = column_headed(header, "Total"),
          total_status = column_headed(header, "TotalStatus")](const Row& row, std::size_t column) {
    const std::string_view status = row[statuses[column]];
    if (status.empty() || status == "1" || status == "2") return Verdict{};  // measured, estimated
    if (status == "4") return Verdict{Verdict::Kind::kAccumulated};
    if (row[column].empty()) return Verdict{Verdict::Kind::kMissing};
    // 0 is "blank"; codes above 4 are undocumented, and come with a 0 where there was no reading.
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
