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

/// One option of a choice parameter. Saved Processing models store an option's position, so add new ones at the end.
struct Choice {
  std::string name;   ///< on the command line: "idw"
  std::string label;  ///< in QGIS: "Inverse distance"
};

/// How QGIS styles an output layer. Vector styles use the attribute `Style::field`. Rasters of one run that have the
/// same `field` share a colour scale.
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

/// The section of the QGIS dialog that holds a parameter. They appear in this order, and all but kMain are collapsible.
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

/// What kind of data an input or output holds. The dialog pre-fills an input with the layer last used in the same role,
/// or else with its best guess. A kBand parameter is pre-filled with the band that its `parent` raster displays.
enum class LayerRole { kNone, kGauges, kRain, kCatchments, kDem, kMap, kSeries, kModel, kBand };

/// A test on another flag, which decides whether a parameter applies. It is true if `flag` has one of `values`, where
/// "" means unset, or, with no `values`, if `flag` is set at all. It is also true if the command has no such flag, or
/// if that flag does not apply itself.
struct Condition {
  std::string flag;
  std::vector<std::string> values;
};

/// A precondition that most runs meet, and that some parameters depend on.
enum class Premise {
  kGauges,  ///< the run has gauges, and not only a rain grid
  kDepths,  ///< the values are depths of rain, and not signed anomalies
};

/// One flag of a command, and so one Processing parameter (`cell-size` is `CELL_SIZE`).
/// Written with designated initialisers, which must follow this order.
struct Parameter {
  std::string flag;  ///< without the dashes
  Kind kind = Kind::kText;
  std::string label;  ///< a few words, with the unit: "Cell size (m)". An output's layer gets this name.
  std::string help;   ///< a sentence or two; say what happens when it is left empty
  Need need = Need::kOptional;
  /// The default, as it would be typed. Leave it empty if omitting the flag has a meaning of its own, such as "fit it".
  std::string default_value;
  std::optional<double> minimum;  ///< inclusive
  std::optional<double> maximum;  ///< inclusive
  bool positive = false;          ///< refuses 0 and below
  std::vector<Choice> choices;
  /// The flag of the input layer that this parameter belongs to; a kField must have one. The dialog remembers an
  /// advanced parameter's value together with that layer.
  std::string parent;
  std::vector<std::string> extensions;  ///< files and outputs: {"json"}; the first is the default
  Style style = Style();                // explicit initialiser, or GCC 12 destroys it twice if a later member throws
  bool advanced = false;                ///< set apart in --help, and in QGIS's standard forms
  bool repeats = false;                 ///< kField or kTable: several may be given, for list()
  Section section = Section::kUnstated;
  LayerRole role = LayerRole::kNone;
  std::vector<Condition> applies_if;  ///< the dialog shows and passes the parameter only while all are true
  std::vector<Premise> needs;         ///< giving the parameter is an error unless all of these are met
  std::vector<Premise> idle_without;  ///< unless all of these are met, the parameter is ignored with a warning
  bool per_period = false;  ///< an output with rows or bands for each period, so that parts of a run can be joined
};

using ParameterList = std::vector<Parameter>;

inline bool is_output(Kind kind) { return kind >= Kind::kTableOut; }
inline bool is_input(Kind kind) { return kind <= Kind::kFolder; }

/// Concatenates lists of parameters: `joined({gauge_parameters(), {{.flag = "output", ...}}})`.
ParameterList joined(const std::vector<ParameterList>& groups);
/// Assigns `section` to each advanced parameter that has no section yet.
ParameterList in_section(Section section, ParameterList parameters);
/// Marks every parameter as advanced, and assigns `section` to each one that has no section yet.
ParameterList advanced_in(Section section, ParameterList parameters);
/// Sets the `parent` of each parameter to `layer`.
ParameterList describing(const Parameter& layer, ParameterList parameters);
/// Adds the condition to the `applies_if` of each parameter.
ParameterList only_if(const Condition& condition, ParameterList parameters);
/// Adds the premise to the `needs` of each parameter.
ParameterList needing(Premise premise, ParameterList parameters);
/// Adds the premise to the `idle_without` of each parameter.
ParameterList idle_without(Premise premise, ParameterList parameters);
/// The dialog section in which the parameter is shown, with kUnstated resolved to a real section.
Section dialog_section(const Parameter& parameter);

}  // namespace isohyet
