#pragma once

#include <span>

#include "framework/arguments.h"
#include "isohyet/analysis/aggregation.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/io/table_output/table_writer.h"

/// The flags by which algorithms sum their series and write them.
namespace isohyet {

/// --aggregate and --max-missing.
ParameterList aggregation_parameters();
Aggregation load_aggregation(const Arguments& arguments, const TimeAxis& time, Progress& progress);

Parameter layout_parameter();
Parameter standard_error_parameter(Kind kind);

/// Call this before the work starts, so that a bad path fails at once.
void stage_all(const Arguments& arguments, StagedOutputs& outputs);
/// The file of an output, or null if it was not asked for.
StagedFile* stage(const Arguments& arguments, const std::string& flag, StagedOutputs& outputs);

/// Writes series (steps x names) to the table outputs of one run, summed and laid out as the flags say.
class SeriesOutput {
 public:
  SeriesOutput(const Arguments& arguments, const Aggregation& aggregation, std::string name_column,
               StagedOutputs& outputs);

  /// Does nothing if `flag` was not given.
  void write(const std::string& flag, const std::string& value_column, std::span<const std::string> names,
             const Matrix<double>& series) const;

 private:
  const Arguments& arguments_;
  const Aggregation& aggregation_;
  std::string name_column_;
  StagedOutputs& outputs_;
};

}  // namespace isohyet
