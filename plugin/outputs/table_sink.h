#pragma once

#include "outputs/series_outputs.h"
#include "outputs/uncertainty_outputs.h"

namespace isohyet {

/// Writes interpolated results (rain, its standard error, its bounds or ensemble members) at points or over areas, as
/// tables of time series.
class TableSink : public QuantitySink {
 public:
  /// `names` has a column heading for each point or area in `targets`. All three arguments must outlive this object.
  TableSink(const SeriesOutput& series, const Targets& targets, std::span<const std::string> names)
      : series_(series), targets_(targets), names_(names) {}

  void write(const Pipeline& pipeline, const Quantity& quantity, std::span<const OutputLayer> outputs,
             Progress& progress) override;

 private:
  void write_members(const Quantity::Source& source, std::size_t layers, const OutputLayer& output,
                     Progress& progress) const;

  const SeriesOutput& series_;
  const Targets& targets_;
  std::span<const std::string> names_;
};

}  // namespace isohyet
