#include "isohyet/io/detect/proposals.h"
#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/plan/titles.h"

namespace isohyet {
namespace {

bool identify_campbell(const PlanSearch& search) { return search.header.notes.find("TOA5") != std::string::npos; }

/// Sets out how to read a Campbell Scientific logger's TOA5 file, in which each timestamp marks the end of its
/// interval.
void plan_campbell(PlanSearch& search) {
  detect_layout(search);
  search.plan.stamps = Stamps::kEnd;
}

/// The station name that follows "TOA5" in the first line of a Campbell Scientific logger's file. Returns an empty
/// string if the file name identifies a known gauge, which takes precedence.
std::string campbell_gauge(const Header& header, const GaugeIds& gauges) {
  const std::string_view notes = header.notes;
  const std::vector<std::string_view> words =
      split_at(notes.substr(std::min(notes.find("TOA5"), notes.size())), ",;\t\"\n");
  if (words.size() < 2) return {};
  const bool is_named_otherwise =
      gauges.contains(gauges.contains(words[1]) ? header.table->stem : gauge_of_table(header, gauges));
  return is_named_otherwise ? "" : std::string(words[1]);
}

}  // namespace

TableFormat campbell_format() {
  return {.name = "campbell",
          .label = "Campbell TOA5",
          .identify = identify_campbell,
          .plan = plan_campbell,
          .gauge = campbell_gauge};
}

}  // namespace isohyet
