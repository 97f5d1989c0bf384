#pragma once

#include <span>

#include "framework/arguments.h"
#include "isohyet/indices/index_plan.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/io/table_output/table_writer.h"

/// The flags by which algorithms write their series.
namespace isohyet {

Parameter layout_parameter();

/// Reserves a temporary file for every requested output. Call it before the work starts, so that a bad path fails at
/// once.
void stage_all(const Arguments& arguments, StagedOutputs& outputs);
/// The staged (temporary) file of an output, or null if the output was not requested.
StagedFile* stage(const Arguments& arguments, const std::string& flag, StagedOutputs& outputs);

/// Writes series (steps x names) to the table outputs of one run, summed and laid out as the flags say.
class SeriesOutput {
 public:
  SeriesOutput(const Arguments& arguments, const Aggregation& aggregation, std::string name_column,
               StagedOutputs& outputs);

  /// Aggregates the series and writes them to the output `flag`, if it was given. `quantity`, such as "rain", gets the
  /// unit appended and heads the value column of a long table.
  void write(const std::string& flag, const std::string& quantity, std::span<const std::string> names,
             const Matrix<double>& series_mm) const;
  /// Like `write`, for values that are already aggregated: periods x names.
  void write_results(const std::string& flag, const std::string& quantity, std::span<const std::string> names,
                     Matrix<double> results_mm) const;
  /// Computes an index such as the SPI from series of the whole record, and writes it to --output. The index's name is
  /// appended to each column's name.
  void write_index(const IndexPlan& plan, std::span<const std::string> names, const Matrix<double>& whole_mm,
                   Progress& progress) const;
  /// Logs what the table does not show: the years behind any means, and which period a row's date stands for.
  void report(const Matrix<double>& rain_mm, Progress& progress) const;

  const Arguments& arguments() const { return arguments_; }
  const Aggregation& aggregation() const { return aggregation_; }
  /// The staged file of the output `flag`, or null if it was not given.
  StagedFile* file(const std::string& flag) const { return stage(arguments_, flag, outputs_); }

 private:
  void write_depths(const std::string& flag, const std::string& quantity, std::span<const std::string> names,
                    const Matrix<double>& values) const;
  /// Writes one table. The caller sets the value column's name and the unit in `format`, and this sets the rest.
  void write_table(const std::string& flag, SeriesFormat format, std::span<const std::string> names,
                   const Matrix<double>& values) const;

  const Arguments& arguments_;
  const Aggregation& aggregation_;
  std::string name_column_;
  StagedOutputs& outputs_;
};

}  // namespace isohyet
