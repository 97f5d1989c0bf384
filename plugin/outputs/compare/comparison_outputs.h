#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/io/files/staged_file.h"
#include "isohyet/validation/comparison.h"
#include "report/report.h"

/// The outputs of the `compare` command, which cross-validates interpolation methods. `ranking` has the best first.
namespace isohyet {

/// The name, in a comparison, of the baseline method: IDW with its customary power of 2.
inline constexpr const char* kPowerTwo = "idw2";

/// Warnings that the ranking of methods may be unfair: a saved model may have been fitted to the test gauges, or the
/// methods were scored on different numbers of readings.
std::vector<std::string> comparison_cautions(std::span<const RankedResult> ranking);

/// Writes the ranking table, with a row of scores for each method.
void write_ranking(const std::filesystem::path& path, const std::string& layer_name,
                   std::span<const RankedResult> ranking);

/// Writes a point layer with each method's cross-validation scores at each gauge. The best method comes last, so that
/// it is drawn on top.
void write_gauge_scores(StagedFile& file, const std::string& layer_name, const Records& records,
                        std::span<const RankedResult> ranking);

/// Builds the HTML report of `compare`. `design` describes how gauges were held out.
report::Report comparison_report(const Records& records, std::span<const RankedResult> ranking,
                                 const std::string& design, double wet_threshold_mm);

}  // namespace isohyet
