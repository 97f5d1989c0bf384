#pragma once

#include <optional>
#include <string>
#include <vector>

namespace isohyet {

/// What a parameter holds. The comment names the `Arguments` getter that reads it.
enum class Kind {
  kPoints,     ///< layer(): a point layer, or a plain table with coordinate columns
  kTable,      ///< layer()
  kPolygons,   ///< layer()
  kRaster,     ///< path()
  kFile,       ///< path()
  kFolder,     ///< path()
  kField,      ///< text(): a field of the `parent` layer
  kNumber,     ///< number()
  kInteger,    ///< integer()
  kBoolean,    ///< boolean(): `--flag` or `--no-flag`; off unless `default_value` is "true"
  kChoice,     ///< text(): the name of one of `choices`
  kChoices,    ///< list(): `--flag a,b,c`
  kText,       ///< text()
  kTexts,      ///< list(): `--flag a --flag b`
  kDate,       ///< text(): as typed
  kCrs,        ///< text(): for Crs::parse
  kExtent,     ///< extent()
  kTableOut,   ///< path(), or layer() if the writer takes layer names
  kVectorOut,  ///< layer()
  kRasterOut,  ///< path()
  kHtmlOut,    ///< path()
  kFileOut,    ///< path()
  kFolderOut,  ///< path()
};

enum class Need {
  kOptional,
  /// Only for input layers and the main output: every dialog must run once its layers are chosen.
  kRequired,
  /// An optional output that the QGIS dialog makes unless told not to, such as a report.
  kSuggested,
};

/// Saved Processing models hold a choice's position, so new ones go at the end.
struct Choice {
  std::string name;   ///< on the command line: "idw"
  std::string label;  ///< in QGIS: "Inverse distance"
};

/// How QGIS draws an output. Vector looks read `Style::field`.
enum class Look {
  kPlain,
  kRainfall,    ///< a raster, or polygons or points, on a colour ramp in mm
  kCoverage,    ///< a raster of fractions from 0 to 1
  kIsohyets,    ///< lines labelled with the field, or bands shaded by it
  kZones,       ///< polygons labelled with the field, which is a weight
  kErrors,      ///< points on a diverging scale about 0
  kCategories,  ///< a colour for each value
};

struct Style {
  Look look = Look::kPlain;
  std::string field;
};

/// One flag of a command, and so one Processing parameter (`cell-size` is `CELL_SIZE`).
/// Written with designated initialisers, which must follow this order.
struct Parameter {
  std::string flag;  ///< without the dashes
  Kind kind = Kind::kText;
  std::string label;  ///< a few words, with the unit: "Cell size (m)". An output's layer gets this name.
  std::string help;   ///< a sentence or two; say what happens when it is left empty
  Need need = Need::kOptional;
  /// As it would be typed. Leave it empty where absence means something that no value does, such as "fit it".
  std::string default_value;
  std::optional<double> minimum;  ///< inclusive
  std::optional<double> maximum;  ///< inclusive
  bool positive = false;          ///< refuses 0 and below
  std::vector<Choice> choices;
  std::string parent;                   ///< kField: the flag of its layer
  std::vector<std::string> extensions;  ///< files and outputs: {"json"}; the first is the default
  Style style;
  bool advanced = false;  ///< folded away in the dialog
  bool repeats = false;   ///< kField: several may be chosen, for list()
};

using ParameterList = std::vector<Parameter>;

inline bool is_output(Kind kind) { return kind >= Kind::kTableOut; }
inline bool is_input(Kind kind) { return kind <= Kind::kFolder; }

/// Strings groups of parameters together: `joined({gauge_parameters(), {{.flag = "output", ...}}})`.
ParameterList joined(const std::vector<ParameterList>& groups);

}  // namespace isohyet
