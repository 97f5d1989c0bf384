#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/io/files/staged_file.h"
#include "isohyet/validation/comparison.h"
#include "report/report.h"

/// What `compare` writes. `ranking` is in order of rank.
namespace isohyet {

/// The name, in a comparison, of the baseline method: IDW with its customary power of 2.
inline constexpr const char* kPowerTwo = "idw2";

/// Warnings about anything that makes the ranking unfair, such as a saved model that may have seen the test gauges.
std::vector<std::string> comparison_cautions(std::span<const RankedResult> ranking);

/// Writes the ranking table, with a row of scores for each method.
void write_ranking(const std::filesystem::path& path, const std::string& layer_name,
                   std::span<const RankedResult> ranking);

/// Writes a point for each method and scored gauge. The best method comes last, so that it is drawn on top.
void write_gauge_scores(StagedFile& file, const std::string& layer_name, const Records& records,
                        std::span<const RankedResult> ranking);

/// Builds the HTML report of `compare`. `design` describes how gauges were held out.
report::Report comparison_report(const Records& records, std::span<const RankedResult> ranking,
                                 const std::string& design, double wet_threshold_mm);

}  // namespace isohyet
