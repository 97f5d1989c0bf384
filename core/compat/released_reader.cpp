#include "isohyet/compat/released_reader.h"

#include "isohyet/io/detect/choose_plan.h"
#include "isohyet/io/detect/date_columns.h"
#include "isohyet/io/detect/durations.h"
#include "isohyet/io/detect/proposals.h"
#include "isohyet/io/detect/rain_header.h"
#include "isohyet/io/plan/bind_plan.h"
#include "isohyet/io/rain/rain_tables.h"

namespace isohyet {
namespace {

Survey only_block(std::vector<Survey> blocks) {
  if (blocks.size() > 1)
    throw InputError("{} has blocks of columns side by side. Read it with read_series.", blocks[0].header.table->name);
  return std::move(blocks.front());
}

Survey bound(const Proposal& proposal, const Table& table, const SeriesSource& source, const GaugeIds& gauges) {
  Progress quiet;
  Survey survey = only_block(bind_plan(table, proposal.plan, source, gauges, quiet));
  for (const Message& note : proposal.notes) survey.layout.notes.push_back(note.text());
  for (const Message& warning : proposal.warnings) survey.layout.warnings.push_back(warning.text());
  return survey;
}

}  // namespace

DateColumns find_date_columns(const Header& header, const RowSample& sample, const SeriesSource& source,
                              const GaugeIds& gauges) {
  return find_time_columns({header, sample, source, gauges});
}

Layout find_layout(const Header& header, const SeriesSource& source, const GaugeIds& gauges) {
  return bound(propose_plans(header, source, gauges).front(), *header.table, source, gauges).layout;
}

std::optional<Layout> find_service_layout(const Header& header, const SeriesSource& source, const GaugeIds& gauges) {
  const ColumnSample sample(header);
  const std::optional<Proposal> known = propose_known_format({header, sample, source, gauges});
  if (!known || known->plan.format == "isohyet") return std::nullopt;
  return bound(*known, *header.table, source, gauges).layout;
}

void judge_by_duration(const Header& header, const RowSample& sample, Layout& layout) {
  const SeriesSource source;
  const GaugeIds gauges;
  PlanSearch search(header, sample, source, gauges);
  search.dates = layout.dates;
  search.id_column = layout.id_column;
  search.rain = layout.value_columns;
  const std::size_t column = layout.judge ? kNoColumn : find_duration_column(search);
  if (column != kNoColumn) layout.judge = judge_of_durations(sample, layout.dates, column);
}

Survey find_header_and_layout(const Table& table, const SeriesSource& source, const GaugeIds& gauges) {
  return bound(propose_plans(find_rain_header(table, source, gauges), source, gauges).front(), table, source, gauges);
}

Survey survey_table(const Table& table, const SeriesSource& source, const GaugeIds& gauges, Progress& progress) {
  return only_block(survey_by_plan(table, source, gauges, progress));
}

StepLength chosen_step(const TimesSeen& seen, const SeriesSource& source) {
  return chosen_step(seen, timing_rules(source));
}

std::pair<Time, Time> selected_times(const SeriesSource& source) {
  const TimeSpan selected = timing_rules(source).selected();
  return {selected.start, selected.end - std::chrono::seconds(1)};
}

StepGrid select_steps(const StepGrid& whole, std::span<const Time> times, const SeriesSource& source,
                      const std::string& name, Progress& progress) {
  return select_steps(whole, times, timing_rules(source), name, progress);
}

StepGrid make_step_grid(const TimesSeen& seen, const SeriesSource& source, const std::string& name,
                        Progress& progress) {
  return make_step_grid(seen, timing_rules(source), name, progress);
}

}  // namespace isohyet
