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

/// The dates of the record's first and last steps, as in "1961-01-01 to 1990-12-01", or the label of its only step.
std::string describe_period(const TimeAxis& time);
/// A record in one line, as in "339 gauges, 360 steps, 1961-01-01 to 1990-12-01".
std::string describe_records(const Records& records);
/// The interpolation method's display name, without any remark in brackets.
std::string method_in_brief(const Model& model);
/// The length of time that one step or sum covers, such as "month" or "15 minutes".
std::string period_covered(const TimeAxis& time, const Aggregation& aggregation);
/// The texts with which QGIS names and labels the output layers: a caption ("per month, 1961 to 1990, Kriging"), the
/// period that one value covers ("month"), and the name of any drought index ("SPI-3").
Results captions(const std::string& method, const TimeAxis& time, const OutputSteps& output);
/// A depth as text, to a tenth of a mm or a hundredth of an inch, so that decimal points line up in a column.
std::string depth_text(double depth_mm, const OutputUnit& unit);
/// The label of an error measure, with its unit: "RMSE (mm)".
std::string objective_label(Objective objective);
/// A model parameter's name for display. A name that ends in "_close" is a length, and gets its unit: "h_close (m)".
std::string parameter_label(const std::string& name);
/// A model parameter's value as text. A number is rounded to four significant digits, or from 1000 to a whole number.
std::string parameter_text(const Parameters::mapped_type& value);
/// The model parameters on one line: "m = 2.1, n = 0.8".
std::string describe_parameters(const Parameters& parameters);

}  // namespace isohyet
