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

/// The headings under which QGIS's Processing toolbox and --help list the commands, in the order of a typical study.
enum class Group { kPrepare, kCalibrate, kInterpolate, kExport };

/// A value that a run reports, which a Processing model can pass on (`rmse` is `RMSE`).
struct ResultDeclaration {
  std::string name;  ///< the result's key, which must differ from the flag of every output file
  std::string label;
  Kind kind = Kind::kNumber;  ///< the type of the result's value: kNumber or kText
};

/// The values that a run reports, by result name. A run need not report every result that it declares.
using Results = std::map<std::string, std::variant<double, std::string>>;

// A run may return the results below without declaring them. They are not printed, and QGIS uses them to name and
// style the output layers.
/// Key of the result that describes the dates and method in a few words. QGIS adds it to the output layers' names.
inline constexpr const char* kCaption = "caption";
/// Key of the result that names the time span of each output value, such as "month", for legends. That result is empty
/// if the output is a single total.
inline constexpr const char* kPer = "per";
/// Key of the result that names the rainfall index, such as "SPI-3", when the output series or map holds an index (the
/// SPI or percent of normal) and not depths of rain.
inline constexpr const char* kIndexName = "index_name";
/// Keys of the results that give the positions of the gauges used (comma-separated "longitude latitude" pairs) and the
/// typical distance between those gauges in metres.
inline constexpr const char* kGaugePlaces = "gauge_places";
inline constexpr const char* kGaugeSpacing = "gauge_spacing";

/// The declaration of one command. It is written with designated initialisers, which must follow this member order.
struct Algorithm {
  std::string title;  ///< the command's name in QGIS's toolbox, such as "Catchment rainfall"
  Group group = Group::kInterpolate;
  std::vector<std::string> tags;  ///< keywords by which a search of QGIS's toolbox finds the command
  /// The command's help, as plain text with a blank line between paragraphs. The first sentence is also shown alone in
  /// the program's list of commands.
  std::string description;
  std::string paper;  ///< full citations of the papers that the command implements, one a line
  /// An example for the help: a whole command line, which a test runs in a copy of resources/sample.
  std::string example;
  std::string manual;  ///< the page in docs/ that QGIS's Help button opens; if empty, the command reference
  ParameterList parameters;
  std::vector<ResultDeclaration> results;
  /// Runs the command. Throws InputError for a problem that the user can correct.
  Results (*run)(const Arguments&, Progress&) = nullptr;
  /// Returns advice on how to shorten the run, which is shown if the run turns out to be slow. May be null.
  Message (*quicker)(const Arguments&) = nullptr;
};

/// All the algorithms, by command name.
using Catalogue = std::map<std::string, Algorithm>;

}  // namespace isohyet
