#include "outputs/check/check_tables.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/io/table_output/table_writer.h"

namespace isohyet {

void FlagTally::add(const Flag& flag) {
  ++flags;
  (flag.doubts_readings() ? doubted : shifted) += flag.readings;
  faults.set(static_cast<std::size_t>(flag.fault));
}

std::string FlagTally::fault_names() const {
  std::string names;
  for (std::size_t fault = 0; fault < faults.size(); ++fault) {
    if (faults[fault]) names += formatted("{}{}", names.empty() ? "" : ", ", kCheckNames[fault].name);
  }
  return names;
}

CheckTallies::CheckTallies(const CheckResult& result) : by_gauge(result.gauges.size()) {
  for (const GaugeSummary& gauge : result.gauges) {
    readings += gauge.readings;
    compared += gauge.compared;
  }
  for (const Flag& flag : result.flags) {
    all.add(flag);
    by_fault.at(static_cast<std::size_t>(flag.fault)).add(flag);
    by_gauge[flag.gauge].add(flag);
  }
}

std::string gauge_status(const GaugeSummary& summary, const FlagTally& tally) {
  // The share of a gauge's readings that are flagged is taken out of at least 200, so that one flagged reading does not
  // mark a short record as faulty.
  const double share =
      static_cast<double>(tally.doubted + tally.shifted) / std::max(static_cast<double>(summary.readings), 200.0);
  const auto has = [&tally](Fault fault) { return tally.faults[static_cast<std::size_t>(fault)]; };
  if (share > 0.05 || has(Fault::kUnit)) return "faulty";
  if (share > 0.01 || has(Fault::kShift) || has(Fault::kCoincident) || has(Fault::kHeight)) return "suspect";
  return summary.compared > 0 ? "ok" : "unchecked";
}

void write_flags(const Records& records, std::span<const Flag> flags, const std::filesystem::path& path,
                 const std::string& layer) {
  TableWriter table(path, {"gauge", "check", "date", "last_date", "readings", "rain_mm", "expected_mm", "reason"},
                    layer);
  for (const Flag& flag : flags) {
    const bool is_dated = flag.steps.size() > 0;
    table.text(records.gauges[flag.gauge].id)
        .text(names_of(flag.fault).name)
        .text(is_dated ? records.time.label(flag.steps.first) : "")
        .text(is_dated ? records.time.label(flag.steps.end - 1) : "")
        .number(static_cast<double>(flag.readings), 0)
        .number(flag.rain_mm, 2)
        .number(flag.expected_mm, 1)
        .text(flag.reason)
        .end_row();
  }
  table.close();
}

FeatureLayer checked_gauges_layer(const Records& records, const CheckResult& result, const CheckTallies& tallies) {
  FeatureLayer layer{.geometry = GeometryType::kPoint,
                     .crs = records.crs,
                     .fields = {{"id", FieldType::kText},
                                {"elevation"},
                                {"status", FieldType::kText},
                                {"faults", FieldType::kText},
                                {"readings", FieldType::kInteger},
                                {"flagged", FieldType::kInteger},
                                {"shifted", FieldType::kInteger},
                                {"coverage"},
                                {"corr"},
                                {"ratio"},
                                {"break_date", FieldType::kText},
                                {"break_size"},
                                {"break_p"}}};
  const auto count = [](std::size_t number) { return static_cast<double>(number); };
  const auto rounded = [](double share) { return std::round(share * 1e4) / 1e4; };
  for (std::size_t gauge = 0; gauge < records.gauges.size(); ++gauge) {
    const Site& site = records.gauges[gauge];
    const GaugeSummary& summary = result.gauges[gauge];
    const FlagTally& tally = tallies.by_gauge[gauge];
    const std::optional<Break>& found = summary.likeliest_break;
    layer.features.push_back(
        {site.position,
         {site.id, site.elevation_m, gauge_status(summary, tally), tally.fault_names(), count(summary.readings),
          count(tally.doubted), count(tally.shifted), rounded(count(summary.readings) / count(records.time.size())),
          rounded(summary.correlation), rounded(summary.ratio), found ? records.time.label(found->step) : std::string(),
          found ? rounded(found->change) : kMissing, found ? found->p_value : kMissing}});
  }
  return layer;
}

}  // namespace isohyet
