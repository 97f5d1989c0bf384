#include "outputs/areal/areal_report_method.h"

#include <algorithm>
#include <map>

#include "isohyet/base/text.h"
#include "isohyet/methods/descriptor.h"
#include "outputs/wording.h"

namespace isohyet {
namespace {

/// A description of the interpolation method for the report. A method that has no text in the list below is described
/// by its label alone.
std::string method_in_words(const MethodDescriptor& method) {
  const std::map<std::string, std::string> words{
      {"mean", "Rain was taken as the plain mean of the gauges, wherever they stand."},
      {"thiessen",
       "Rain at each place was taken to be that of the nearest gauge (Thiessen's method). So a gauge's weight is the "
       "share of the catchment that is nearer to it than to any other."},
      {"idw",
       "Rain at each place was estimated by inverse distance weighting: a mean of the gauges, each weighted by one "
       "over its distance raised to a power."},
      {"fuzzy",
       "Rain at each place was estimated by fuzzy inverse distance weighting: a mean of the gauges, in which those "
       "that are near and at a similar height count most."},
      {"kriging",
       "Rain at each place was estimated by kriging. It takes the weights with the least expected error, given a "
       "semivariogram: how much the rain at two places differs, by their distance. Gauges close together share their "
       "weight, and one that is screened by a nearer gauge can get a small negative weight."},
      {"rbf",
       "Rain was estimated by a smooth surface of Gaussian radial basis functions that passes through the gauges."},
      {"irbfn",
       "Rain was estimated by a surface of radial basis functions that passes through the gauges, and whose widths "
       "follow their spacing and the semivariogram."},
      {"auto",
       "Rain at each place was estimated by kriging, which takes the weights with the least expected error. The "
       "spatial correlation of the rain was modelled on a near and a far scale, and fitted so as to estimate each "
       "gauge best from the others. A gauge that is screened by a nearer one can get a small negative weight."}};
  const auto found = words.find(method.name);
  return found == words.end() ? formatted("Rain was estimated by the method {}.", method.label) : found->second;
}

std::string averaging_in_words(const ArealResult& result, const Arguments& arguments) {
  const Aggregation& sums = result.aggregation;
  std::string text = arguments.optional_text("estimate") == "centroid"
                         ? "A catchment's rain is the estimate at its centroid."
                         : "A catchment's rain is the mean over its whole area.";
  text +=
      " Gauges outside the catchment are used too. A missing reading was never taken as zero: at each step the weights "
      "were recomputed for the gauges that reported. ";
  text += sums.tolerance() > 0 ? formatted("A total may lack up to {}% of its steps, and is not scaled up for them.",
                                           100 * sums.tolerance())
                               : "A total is given only if all its steps have a value.";
  if (arguments.boolean("keep-dry"))
    text +=
        " The steps with the least rain were set to zero, until the series was dry as often as the gauges are, and "
        "their rain was added to the other steps.";
  return text;
}

/// Adds a row to the table for each parameter of the `auto` interpolation method that has a simple physical meaning,
/// such as a range or the nugget. Its many other parameters are left out.
void add_automatic_parameters(const Model& model, report::Table& table) {
  const auto add = [&](const char* label, const char* name, double per_unit) {
    const double value = number_or(model.parameters, name, kMissing);
    if (!is_missing(value)) table.rows.push_back({label, report::number(value / per_unit, 3)});
  };
  table.rows.push_back({"Heights used", text_or(model.parameters, "heights", "no")});
  add("DEM averaged over (km)", "dem_scale", 1000);
  add("Near scale: range (km)", "near_range", 1000);
  add("Far scale: range (km)", "far_range", 1000);
  add("Far scale: sill, over that of the near scale", "far_sill", 1);
  add("Nugget, over the sill of the near scale", "nugget", 1);
  add("Rise of rain with height (% per 100 m)", "gradient", 1);
}

void add_declared_parameters(const Model& model, const MethodDescriptor& method, report::Table& table) {
  Parameters all = model.parameters;
  for (const MethodParameter& parameter : method.parameters) {
    if (method.fit != nullptr || parameter.label.empty()) continue;
    if (!is_missing(parameter.default_number)) all.try_emplace(parameter.name, parameter.default_number);
    if (!parameter.default_option.empty()) all.try_emplace(parameter.name, parameter.default_option);
  }
  for (const auto& [name, value] : all) {
    const auto declared = std::ranges::find(method.parameters, name, &MethodParameter::name);
    std::string label = declared == method.parameters.end() || declared->label.empty() ? name : declared->label;
    if (name == "relative_sill") label = "Kriging: partial sill (share of a step's variance)";
    if (name == "nugget" && !all.contains("sill")) label = "Kriging: nugget (share of a step's variance)";
    if (name == "gradient") label = "Rise of rain with height (% per 100 m)";
    table.rows.push_back({label, parameter_text(value)});
  }
}

report::Table parameter_table(const Model& model, const MethodDescriptor& method) {
  report::Table table{.header = {"Parameter", "Value"}};
  if (method.is_automatic) {
    add_automatic_parameters(model, table);
  } else {
    add_declared_parameters(model, method, table);
  }
  const Neighbourhood& reach = model.neighbourhood;
  table.rows.push_back({"Gauges used", reach.max_gauges > 0 ? formatted("the nearest {}", reach.max_gauges) : "all"});
  if (std::isfinite(reach.radius_m)) table.rows.push_back({"Search radius (m)", fixed(reach.radius_m, 0)});
  if (!model.local.empty()) table.frame.caption = "Single gauges or periods have values of their own besides these.";
  return table;
}

void add_error_paragraph(report::Report& page, const ArealResult& result) {
  const Parameters& fit = result.model.parameters;
  const auto figure = [&](const char* name) {
    return formatted("{} {}", report::number(result.unit.from_mm(number_or(fit, name, kMissing)), 3), result.unit.name);
  };
  if (!fit.contains("rmse")) return;
  page.paragraph(formatted(
      "{}With each gauge left out in turn, the error of an estimate at one point and step was {} (RMSE), against {} "
      "for IDW with power 2. {}A catchment's mean is more certain than a point.",
      result.is_model_saved
          ? "The saved model was scored on the record that it was fitted to, which may not be this one. "
          : "",
      figure("rmse"), figure("idw_rmse"),
      fit.contains("rmse_by_folds")
          ? "The method was fitted without the gauges that it was scored on. "
          : "The method was fitted to all the gauges, so this error is slightly optimistic. "));
}

}  // namespace

std::string method_in_plain_words(const Model& model) {
  const std::map<std::string, std::string> words{
      {"mean", "the plain mean of the gauges"},
      {"thiessen", "Thiessen polygons, which give each place its nearest gauge's rain"},
      {"idw", "inverse distance weighting"},
      {"fuzzy", "weighting the gauges by distance and height"},
      {"kriging", "kriging"},
      {"rbf", "a smooth surface through the gauges"},
      {"irbfn", "a smooth surface through the gauges"},
      {"auto", text_or(model.parameters, "heights", "no") == "yes"
                   ? "kriging with the height of the ground, fitted to the record"
                   : "kriging, fitted to the record"}};
  const auto found = words.find(model.method);
  return found == words.end() ? method_in_brief(model) : found->second;
}

void add_method_section(report::Report& page, const ArealResult& result, const Arguments& arguments) {
  const Model& model = result.model;
  const MethodDescriptor& method = method_named(model.method);
  page.section("Method", [&] {
    if (result.records.gauges.empty()) {
      page.paragraph("A catchment's rain is the mean of the rain grid's cells, each weighted by its area inside.");
      return;
    }
    page.paragraph(method_in_words(method));
    if (arguments.has("grid")) {
      page.paragraph(
          "A grid of rain was merged with the gauges, as the log below says, which also gives the error. The weights "
          "shown describe only the gauges' contribution.");
    }
    page.paragraph(averaging_in_words(result, arguments));
    if (!arguments.has("grid")) add_error_paragraph(page, result);
    page.add(parameter_table(model, method));
  });
}

}  // namespace isohyet
