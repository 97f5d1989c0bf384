#include "isohyet/io/detect/proposals.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/detect/blocks.h"
#include "isohyet/io/detect/date_columns.h"
#include "isohyet/io/detect/dated_headings.h"
#include "isohyet/io/detect/dated_rows.h"
#include "isohyet/io/detect/key_columns.h"
#include "isohyet/io/detect/normals.h"
#include "isohyet/io/detect/rain_header.h"
#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

std::vector<PlanSearch> run_detectors(const PlanSearch& start) {
  std::vector<PlanSearch> found;
  const auto run = [&](bool (*detect)(PlanSearch&)) {
    PlanSearch search = start;
    if (!detect(search)) return;
    if (!search.plan.takes_from_headings(PlanField::kGauge)) {
      search.set_column(PlanField::kUnit, search.header.find(Role::kUnit));
      search.set_column(PlanField::kVariable, find_variable_column(search));
    }
    found.push_back(std::move(search));
  };
  for (const auto detect :
       {detect_years_across, detect_dates_across, detect_hours_across, detect_days_across, detect_months_across}) {
    if (start.source.value_field.empty()) run(detect);
  }
  if (found.empty()) run(detect_normals);
  // Column headings that were detected as dates or times are also tried as gauge ids only if every one is a known
  // gauge's id, and the table has no id column and is not of monthly normals.
  const auto may_be_gauges = [](const PlanSearch& own) {
    return own.id_column == kNoColumn && !own.plan.holds_normals &&
           std::ranges::all_of(own.rain, [&own](std::size_t i) { return own.heading_is_gauge_id(i); });
  };
  if (std::ranges::all_of(found, may_be_gauges)) {
    run(detect_dated_rows);
    run(detect_rain_heading_matching_gauge_id);
  }
  return found;
}

std::vector<Proposal> propose_for_blocks(const PlanSearch& whole, RepeatedColumns blocks) {
  Header header = whole.header;
  for (auto* texts : {&header.names, &header.keys, &header.units}) texts->resize(blocks.start + blocks.width);
  std::vector<Proposal> proposals;
  try {
    for (const PlanSearch& search : run_detectors({header, whole.sample, whole.source, whole.gauges})) {
      Proposal proposal = search.to_proposal();
      if (extend_to_blocks(proposal, blocks, whole.header, whole.gauges)) proposals.push_back(std::move(proposal));
    }
  } catch (const StrayTable&) {  // the repeated columns hold no rain, as when two dates share a heading
    return {};
  }
  return proposals;
}

}  // namespace

std::optional<Proposal> propose_known_format(const PlanSearch& start) {
  const SeriesSource& source = start.source;
  const Header& header = start.header;
  for (const TableFormat& format : table_formats()) {
    if (format.identify == nullptr || !format.identify(start)) continue;
    PlanSearch search = start;
    format.plan(search);
    search.plan.format = format.name;
    // If the user named a rain column other than the one that the format defines, ignore the known file format and fall
    // back to general layout detection.
    if (!source.value_field.empty() && (search.rain.empty() || header.find(source.value_field) != search.rain.front()))
      break;
    if (!source.id_field.empty())
      search.id_column = header.require(source.id_field, formatted("{}-id-field", source.flag));
    if (!source.date_field.empty())
      search.dates = {.date = header.require(source.date_field, "date-field"), .clock = search.dates.clock};
    if (!source.time_field.empty()) search.dates.clock = header.require(source.time_field, "time-field");
    return search.to_proposal();
  }
  return std::nullopt;
}

std::vector<Proposal> propose_plans(const Header& header, const SeriesSource& source, const GaugeIds& gauges) {
  const ColumnSample sample(header);
  const PlanSearch start(header, sample, source, gauges);
  if (std::optional<Proposal> known = propose_known_format(start)) return {std::move(*known)};
  const std::optional<RepeatedColumns> blocks = find_repeated_columns(header);
  std::vector<Proposal> proposals = blocks ? propose_for_blocks(start, *blocks) : std::vector<Proposal>();
  if (!proposals.empty()) return proposals;
  for (const PlanSearch& search : run_detectors(start)) proposals.push_back(search.to_proposal());
  return proposals;
}

void detect_layout(PlanSearch& search) { static_cast<Proposal&>(search) = run_detectors(search).front(); }

ReadPlan draft_plan(const Table& table, const SeriesSource& source, const GaugeIds& gauges) {
  const Header header = find_rain_header(table, source, gauges);
  try {
    return with_flags(propose_plans(header, source, gauges).front().plan, source);
  } catch (const InputError&) {  // return a partial layout; reading the table will report the error
    const SeriesSource no_flags;
    const ColumnSample sample(header);
    PlanSearch search(header, sample, no_flags, gauges);
    search.dates = find_time_columns(search);
    search.id_column = find_id_column(search);
    std::vector<std::size_t> numeric = search.free_columns();
    std::erase_if(numeric, [&](std::size_t i) {
      return sample.share(i, looks_like_number) < 0.5 || search.role(i).value_or(Role::kRain) != Role::kRain;
    });
    search.rain = numeric;
    if (numeric.size() > 1 && search.id_column == kNoColumn) search.take_from_headings(PlanField::kGauge, numeric);
    return with_flags(search.to_proposal().plan, source);
  }
}

}  // namespace isohyet
