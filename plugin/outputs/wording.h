#pragma once

#include <string>

#include "framework/algorithm.h"
#include "inputs/aggregation_inputs.h"
#include "isohyet/base/depth_unit.h"
#include "isohyet/calibration/objective.h"
#include "isohyet/methods/model.h"
#include "isohyet/records/records.h"

/// Phrases that logs and reports share.
namespace isohyet {

/// "1961-01-01 to 1990-12-01", or the name of the only step.
std::string describe_period(const TimeAxis& time);
/// "339 gauges, 360 steps, 1961-01-01 to 1990-12-01".
std::string describe_records(const Records& records);
/// The method's label, without any remark in brackets.
std::string method_in_brief(const Model& model);
/// The length of time that one step or sum covers, such as "month" or "15 minutes".
std::string period_covered(const TimeAxis& time, const Aggregation& aggregation);
/// The results by which QGIS names and labels the outputs: kCaption ("per month, 1961 to 1990, Kriging"), kPer and
/// kIndexName.
Results captions(const std::string& method, const TimeAxis& time, const OutputSteps& output);
/// A depth as text, to a tenth of a mm or a hundredth of an inch, so that decimal points line up in a column.
std::string depth_text(double depth_mm, const OutputUnit& unit);
/// The label of an error measure, with its unit: "RMSE (mm)".
std::string objective_label(Objective objective);
/// A model parameter's name, with its unit if it has one: "h_close (m)".
std::string parameter_label(const std::string& name);
/// A model parameter's value as text. Numbers are rounded to four significant digits.
std::string parameter_text(const Parameters::mapped_type& value);
/// The model parameters on one line: "m = 2.1, n = 0.8".
std::string describe_parameters(const Parameters& parameters);

}  // namespace isohyet
