#pragma once

#include <optional>
#include <string>
#include <utility>

#include "isohyet/io/rain/gauge_ids.h"
#include "isohyet/io/read_records.h"
#include "isohyet/io/table/column_sample.h"

/// The steps of the reader that released headers declared, carried out by plans. Isohyet itself uses none of them.
namespace isohyet {

struct DateColumns;
struct Layout;
struct StepGrid;
struct Survey;
struct TimesSeen;

class RowSample : public ColumnSample {
 public:
  using ColumnSample::ColumnSample;
};

DateColumns find_date_columns(const Header& header, const RowSample& sample, const SeriesSource& source,
                              const GaugeIds& gauges);
Layout find_layout(const Header& header, const SeriesSource& source, const GaugeIds& gauges);
std::optional<Layout> find_service_layout(const Header& header, const SeriesSource& source,
                                          const GaugeIds& gauges = GaugeIds());
void judge_by_duration(const Header& header, const RowSample& sample, Layout& layout);
Survey find_header_and_layout(const Table& table, const SeriesSource& source, const GaugeIds& gauges);
Survey survey_table(const Table& table, const SeriesSource& source, const GaugeIds& gauges, Progress& progress);

StepLength chosen_step(const TimesSeen& seen, const SeriesSource& source);
std::pair<Time, Time> selected_times(const SeriesSource& source);
StepGrid select_steps(const StepGrid& whole, std::span<const Time> times, const SeriesSource& source,
                      const std::string& name, Progress& progress);
StepGrid make_step_grid(const TimesSeen& seen, const SeriesSource& source, const std::string& name, Progress& progress);

}  // namespace isohyet
