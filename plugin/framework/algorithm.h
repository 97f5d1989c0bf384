#pragma once

#include <map>
#include <string>
#include <variant>
#include <vector>

#include "framework/arguments.h"
#include "framework/parameter.h"
#include "isohyet/base/progress.h"

/// A file `plugin/algorithms/NAME.cpp` becomes the command NAME and the Processing algorithm `isohyet:NAME`:
///
///     namespace isohyet::NAME_command {
///     namespace {
///     Results run(const Arguments& arguments, Progress& progress) { ...; return {{"rmse", 1.5}}; }
///     }
///     Algorithm declare() { return {.title = ..., .parameters = ..., .run = run}; }
///     }
///
/// The framework adds `--threads`, and refuses an output that would replace an input or another output.
namespace isohyet {

/// The toolbox's groups, in the order of the work.
enum class Group { kPrepare, kCalibrate, kInterpolate, kExport };

/// A value that a run reports, which a Processing model can pass on (`rmse` is `RMSE`).
struct ResultDeclaration {
  std::string name;  ///< must differ from every output's flag
  std::string label;
  Kind kind = Kind::kNumber;  ///< or kText
};

/// By name. A declared result may be left out.
using Results = std::map<std::string, std::variant<double, std::string>>;

// Results that need no declaration. They are not printed, and QGIS uses them to present the outputs.
/// A few words on the period and method, for the layers' names.
inline constexpr const char* kCaption = "caption";
/// The time that one value covers, for legends: "month". Empty for one total.
inline constexpr const char* kPer = "per";
/// What the outputs that are `per_period` hold in place of depths: "SPI-3".
inline constexpr const char* kIndexName = "index_name";
/// The gauges that were used, as "longitude latitude" with commas between, and their usual distance in metres.
inline constexpr const char* kGaugePlaces = "gauge_places";
inline constexpr const char* kGaugeSpacing = "gauge_spacing";

/// Written with designated initialisers, which must follow this order.
struct Algorithm {
  std::string title;  ///< in the toolbox: "Catchment rainfall"
  Group group = Group::kInterpolate;
  std::vector<std::string> tags;  ///< words that users would search for
  /// Plain text, with a blank line between paragraphs. The first sentence stands alone in the list of commands.
  std::string description;
  std::string paper;  ///< full references, one a line
  /// A whole command line, which a test runs in a copy of resources/sample.
  std::string example;
  std::string manual;  ///< the page in docs/ that Help opens; by default the command's part of the reference
  ParameterList parameters;
  std::vector<ResultDeclaration> results;
  /// Throws InputError for what the user can mend.
  Results (*run)(const Arguments&, Progress&) = nullptr;
  /// What would shorten a run that turns out to be long. May be null.
  Message (*quicker)(const Arguments&) = nullptr;
};

/// By command name.
using Catalogue = std::map<std::string, Algorithm>;

}  // namespace isohyet
