#pragma once

#include "outputs/series_outputs.h"
#include "outputs/uncertainty_outputs.h"

namespace isohyet {

/// Writes the pipeline's quantities at points or zones as tables of series.
class TableSink : public QuantitySink {
 public:
  /// `names` has one entry for each column of `targets`. All three arguments must outlive this object.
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
