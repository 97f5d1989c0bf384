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
  kGrid,       ///< text(): a raster's GDAL name; or any file, folder or zip. QGIS never passes a copy
  kFile,       ///< path()
  kFolder,     ///< path()
  kField,      ///< text(): a field of the `parent` layer
  kNumber,     ///< number()
  kInteger,    ///< integer()
  kBoolean,    ///< boolean(): `--flag` or `--no-flag`; off unless `default_value` is "true"
  kChoice,     ///< text(): the name of one of `choices`; or choice()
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

/// How QGIS draws an output. Vector looks read `Style::field`. A run's rasters with the same `field` share a scale.
enum class Look {
  kPlain,
  kRainfall,      ///< a raster, or polygons or points, on a colour ramp in mm
  kCoverage,      ///< a raster of fractions from 0 to 1
  kIsohyets,      ///< lines labelled with the field, or bands shaded by it
  kZones,         ///< polygons labelled with the field, which is a weight
  kErrors,        ///< points on a diverging scale about 0
  kCategories,    ///< a colour for each value
  kReturnPeriod,  ///< a raster in classes of years
};

struct Style {
  Look look = Look::kPlain;
  std::string field;
};

/// Where the QGIS dialog puts a parameter. All but kMain are folded, and come in this order.
enum class Section {
  kUnstated,  ///< kMain if it is not advanced; else kOutputs for an output, and kOther for the rest
  kMain,
  kMethod,
  kSearch,
  kValidation,
  kRainGrid,
  kCalendar,
  kIndex,
  kCells,
  kZones,
  kUncertainty,
  kOutputs,
  kLayers,
  kTable,
  kTiming,
  kOther,
};

/// What an input or output is to the user. The dialog offers an input what last had its role, or else its best guess.
/// kBand is offered the band that its `parent` shows.
enum class LayerRole { kNone, kGauges, kRain, kCatchments, kDem, kMap, kSeries, kModel, kBand };

/// Holds if `flag` has one of `values`, where "" stands for none. With no `values`, it holds if `flag` has any.
/// It also holds if the command has no such flag, or if that flag does not apply itself.
struct Condition {
  std::string flag;
  std::vector<std::string> values;
};

/// Something that most runs have, and that some parameters depend on.
enum class Premise {
  kGauges,  ///< not a grid alone
  kDepths,  ///< not anomalies, which have a sign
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
  /// The flag of the layer that it describes; a kField must have one. The dialog keeps advanced ones with the layer.
  std::string parent;
  std::vector<std::string> extensions;  ///< files and outputs: {"json"}; the first is the default
  Style style = Style();                // spelt out, or GCC 12 destroys it twice if a later member throws
  bool advanced = false;                ///< set apart in --help, and in QGIS's standard forms
  bool repeats = false;                 ///< kField or kTable: several may be given, for list()
  Section section = Section::kUnstated;
  LayerRole role = LayerRole::kNone;
  std::vector<Condition> applies_if;  ///< the dialog shows it, and passes it, only while all hold
  std::vector<Premise> needs;         ///< it is refused in a run that lacks one
  std::vector<Premise> idle_without;  ///< it has no effect in a run that lacks one, and gets a warning
  bool per_period = false;  ///< an output with rows or bands for each period, so that parts of a run can be joined
};

using ParameterList = std::vector<Parameter>;

inline bool is_output(Kind kind) { return kind >= Kind::kTableOut; }
inline bool is_input(Kind kind) { return kind <= Kind::kFolder; }

/// Strings groups of parameters together: `joined({gauge_parameters(), {{.flag = "output", ...}}})`.
ParameterList joined(const std::vector<ParameterList>& groups);
/// Puts those that are advanced, and state no section, in this one.
ParameterList in_section(Section section, ParameterList parameters);
/// The same, once each has been made advanced.
ParameterList advanced_in(Section section, ParameterList parameters);
/// Makes `layer` the parent of each.
ParameterList describing(const Parameter& layer, ParameterList parameters);
/// Adds the condition to each.
ParameterList only_if(const Condition& condition, ParameterList parameters);
/// Adds the premise to the `needs` of each.
ParameterList needing(Premise premise, ParameterList parameters);
/// Adds the premise to the `idle_without` of each.
ParameterList idle_without(Premise premise, ParameterList parameters);
/// Never kUnstated.
Section dialog_section(const Parameter& parameter);

}  // namespace isohyet
