#pragma once

#include <span>

#include "framework/arguments.h"
#include "isohyet/indices/index_plan.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/io/table_output/table_writer.h"

/// The flags by which algorithms write their series.
namespace isohyet {

Parameter layout_parameter();

/// Call this before the work starts, so that a bad path fails at once.
void stage_all(const Arguments& arguments, StagedOutputs& outputs);
/// The file of an output, or null if it was not asked for.
StagedFile* stage(const Arguments& arguments, const std::string& flag, StagedOutputs& outputs);

/// Writes series (steps x names) to the table outputs of one run, summed and laid out as the flags say.
class SeriesOutput {
 public:
  SeriesOutput(const Arguments& arguments, const Aggregation& aggregation, std::string name_column,
               StagedOutputs& outputs);

  /// Does nothing if `flag` was not given. `quantity` names a long table's values, with the unit: "rain".
  void write(const std::string& flag, const std::string& quantity, std::span<const std::string> names,
             const Matrix<double>& series_mm) const;
  /// The same for values that are summed already: periods x names.
  void write_results(const std::string& flag, const std::string& quantity, std::span<const std::string> names,
                     Matrix<double> results_mm) const;
  /// Writes --output as an index, from series of the whole record. Its name ends each column's name.
  void write_index(const IndexPlan& plan, std::span<const std::string> names, const Matrix<double>& whole_mm,
                   Progress& progress) const;
  /// Logs what the table cannot say for itself.
  void report(const Matrix<double>& rain_mm, Progress& progress) const;

  const Arguments& arguments() const { return arguments_; }
  const Aggregation& aggregation() const { return aggregation_; }
  /// Null if `flag` was not given.
  StagedFile* file(const std::string& flag) const { return stage(arguments_, flag, outputs_); }

 private:
  void write_depths(const std::string& flag, const std::string& quantity, std::span<const std::string> names,
                    const Matrix<double>& values) const;
  /// `format` has the column of the values and their unit.
  void write_table(const std::string& flag, SeriesFormat format, std::span<const std::string> names,
                   const Matrix<double>& values) const;

  const Arguments& arguments_;
  const Aggregation& aggregation_;
  std::string name_column_;
  StagedOutputs& outputs_;
};

}  // namespace isohyet
