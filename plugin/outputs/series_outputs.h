#pragma once

#include <span>

#include "framework/arguments.h"
#include "isohyet/indices/index_plan.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/io/table_output/table_writer.h"

/// Writing a command's rainfall series to tables, and reserving temporary files for its outputs.
namespace isohyet {

Parameter layout_parameter();

/// Renames any series that has the name of one of the table's own columns, `heading`: "date" becomes "date_2", or
/// "date_3" if that is taken.
std::vector<std::string> distinct_from_heading(std::vector<std::string> names, std::string_view heading);

/// Reserves a temporary file for every requested output. Call it before the work starts, so that a bad path fails at
/// once.
void stage_all(const Arguments& arguments, StagedOutputs& outputs);
/// The staged (temporary) file of an output, or null if the output was not requested.
StagedFile* stage(const Arguments& arguments, const std::string& flag, StagedOutputs& outputs);

/// Writes a command's time series (steps x series) to its output tables, summed over time and in the wide or long
/// layout, as the user's flags say.
class SeriesOutput {
 public:
  SeriesOutput(const Arguments& arguments, const Aggregation& aggregation, std::string name_column,
               StagedOutputs& outputs);

  /// Sums the series over time and writes them to the output `flag`, if the user requested it. In the long layout, the
  /// value column is named by `quantity` and the unit, as in "rain_mm".
  void write(const std::string& flag, const std::string& quantity, std::span<const std::string> names,
             const Matrix<double>& series_mm) const;
  /// Writes values that are already summed over time (periods x series) to the output `flag`, if the user requested it.
  void write_results(const std::string& flag, const std::string& quantity, std::span<const std::string> names,
                     Matrix<double> results_mm) const;
  /// Computes a drought index, such as the SPI, from series of the whole record, and writes it to --output. In the wide
  /// layout, the index's name is appended to each column's name.
  void write_index(const IndexPlan& plan, std::span<const std::string> names, const Matrix<double>& whole_mm,
                   Progress& progress) const;
  /// Logs what an output table does not show: how many years each multi-year mean is taken over, and, in the wide
  /// layout, which period a row's date stands for.
  void report(const Matrix<double>& rain_mm, Progress& progress) const;

  const Arguments& arguments() const { return arguments_; }
  const Aggregation& aggregation() const { return aggregation_; }
  /// The temporary file to write the output `flag` to, or null if the user did not request that output.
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
