#include "isohyet/base/text.h"
#include "isohyet/io/formats/table_format.h"

namespace isohyet {
namespace {

bool identify_ecad(const PlanSearch& search) {
  return has_headings(search.header, {"DATE", "RR", "Q_RR"}) || has_headings(search.header, {"DATE", "RR", "SOUID"});
}

/// The digits that follow the first occurrence of `mark` in `text`, skipping spaces; or an empty string.
std::string digits_after(std::string_view text, std::string_view mark) {
  const std::size_t at = text.find(mark);
  if (at == std::string_view::npos) return {};
  text = trimmed(text.substr(at + mark.size()));
  return std::string(text.substr(0, text.find_first_not_of("0123456789")));
}

void plan_ecad(PlanSearch& search) {
  const Header& header = search.header;
  search.id_column = column_with_heading(header, "STAID");
  search.dates.date = column_with_heading(header, "DATE");
  search.rain = {column_with_heading(header, "RR")};
  search.plan.unit = RainUnit::kTenths;
}

std::string ecad_gauge(const Header& header, const GaugeIds&) {
  const std::string noted = digits_after(header.notes, "(STAID:");
  return noted.empty() ? digits_after(header.table->stem, "STAID") : noted;
}

Judge judge_ecad(const Header& header, const Layout&) {
  return [quality = column_with_heading(header, "Q_RR")](const Row& row, std::size_t) {
    if (row[quality] == "9") return Verdict{Verdict::Kind::kMissing};
    return Verdict{row[quality] == "1" ? Verdict::Kind::kSuspect : Verdict::Kind::kGood};
  };
}

bool is_ecad_companion(std::string_view name) { return has_word("stations.txt sources.txt elements.txt", name); }

}  // namespace

TableFormat ecad_format() {
  return {.name = "ecad",
          .label = "ECA&D",
          .identify = identify_ecad,
          .plan = plan_ecad,
          .gauge = ecad_gauge,
          .judge = judge_ecad,
          .is_companion = is_ecad_companion};
}

}  // namespace isohyet
