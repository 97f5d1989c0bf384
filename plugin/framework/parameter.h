#pragma once

#include <optional>
#include <string>
#include <vector>

namespace isohyet {

/// The type of a command's parameter. Each enumerator's comment names the `Arguments` getter that reads such a value.
enum class Kind {
  kPoints,    ///< an input point layer, or a plain table with coordinate columns; read with Arguments::layer
  kTable,     ///< an input table; read with Arguments::layer
  kPolygons,  ///< an input polygon layer; read with Arguments::layer
  kRaster,    ///< an input raster; read with Arguments::path
  /// A rain grid: a raster's GDAL name, or any file, folder or zip; read with Arguments::text. QGIS always passes the
  /// original, never a converted copy.
  kGrid,
  kFile,       ///< an input file; read with Arguments::path
  kFolder,     ///< an input folder; read with Arguments::path
  kField,      ///< the name of a column of the layer that Parameter::parent names; read with Arguments::text
  kNumber,     ///< a real number; read with Arguments::number
  kInteger,    ///< a whole number; read with Arguments::integer
  kBoolean,    ///< `--flag` or `--no-flag`, off unless its default is "true"; read with Arguments::boolean
  kChoice,     ///< the name of one of Parameter::choices; read with Arguments::text or Arguments::choice
  kChoices,    ///< several of Parameter::choices, as in `--flag a,b,c`; read with Arguments::list
  kText,       ///< free text; read with Arguments::text
  kTexts,      ///< several texts, as in `--flag a --flag b`; read with Arguments::list
  kDate,       ///< a date, which Arguments::text returns unparsed
  kCrs,        ///< a CRS; read with Arguments::text, and passed to Crs::parse
  kExtent,     ///< a bounding box; read with Arguments::extent
  kTableOut,   ///< an output table; read with Arguments::path, or Arguments::layer to get a layer name too
  kVectorOut,  ///< an output vector layer; read with Arguments::layer
  kRasterOut,  ///< an output raster; read with Arguments::path
  kHtmlOut,    ///< an output HTML report; read with Arguments::path
  kFileOut,    ///< any other output file; read with Arguments::path
  kFolderOut,  ///< an output folder; read with Arguments::path
};

enum class Need {
  kOptional,
  /// The flag must be given. Use this only for input layers and the main output, because every QGIS dialog must be able
  /// to run as soon as its layers are chosen.
  kRequired,
  /// An optional output that the QGIS dialog makes unless told not to, such as a report.
  kSuggested,
};

/// One option of a choice parameter. Saved Processing models store an option's position, so add new ones at the end.
struct Choice {
  std::string name;   ///< the option as typed on the command line, such as "idw"
  std::string label;  ///< the option as shown in QGIS, such as "Inverse distance"
};

/// How QGIS styles an output layer. Vector styles use the attribute `Style::field`. Rasters of one run that have the
/// same `field` share a colour scale.
enum class Look {
  kPlain,
  kRainfall,      ///< colours a raster, polygons or points by depth of rain in mm
  kCoverage,      ///< shades a raster by the fraction of each cell that is covered, from 0 to 1
  kIsohyets,      ///< labels contour lines, or shades the areas between them, by the attribute Style::field
  kZones,         ///< labels Thiessen polygons with their gauge's weight, from the attribute Style::field
  kErrors,        ///< colours points by a signed error, on a diverging scale about 0
  kCategories,    ///< gives each distinct value of the attribute Style::field its own colour
  kReturnPeriod,  ///< colours a raster by classes of return period, in years
};

struct Style {
  Look look = Look::kPlain;
  std::string field;
};

/// The section of the QGIS dialog that holds a parameter. Sections appear in this order, and all but kMain are
/// collapsible.
enum class Section {
  /// No dialog section was declared. The parameter goes in kMain unless it is advanced; an advanced output goes in
  /// kOutputs, and any other advanced parameter in kOther.
  kUnstated,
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

/// A fact that is true of most runs, such as having gauges, without which some parameters are refused or ignored.
enum class Premise {
  kGauges,  ///< the run has gauges, and not only a rain grid
  kDepths,  ///< the values are depths of rain, and not signed anomalies
};

/// One flag of a command, and so one Processing parameter (`cell-size` is `CELL_SIZE`). It is written with designated
/// initialisers, which must follow this member order.
struct Parameter {
  std::string flag;  ///< the command-line name, without the leading dashes
  Kind kind = Kind::kText;
  std::string label;  ///< the name in the dialog, such as "Cell size (m)". An output's layer gets it too.
  std::string help;   ///< a sentence or two for the user, which should say what omitting the flag does
  Need need = Need::kOptional;
  /// The default, as it would be typed. Leave it empty if omitting the flag has a meaning of its own, such as "fit it".
  std::string default_value;
  std::optional<double> minimum;  ///< the least value that is accepted
  std::optional<double> maximum;  ///< the greatest value that is accepted
  bool positive = false;          ///< whether values of 0 and below are refused
  std::vector<Choice> choices;
  /// The flag of the input layer that this parameter belongs to; a kField must have one. The dialog remembers an
  /// advanced parameter's value together with that layer.
  std::string parent;
  std::vector<std::string> extensions;  ///< a file parameter's extensions, such as {"json"}; the first is the default
  // Without this explicit initialiser, GCC 12 destroys `style` twice if initialising a later member throws.
  Style style = Style();
  bool advanced = false;  ///< whether --help and QGIS's standard forms list it under the advanced options
  bool repeats = false;   ///< whether the flag may be given several times; Arguments::list returns all values
  Section section = Section::kUnstated;
  LayerRole role = LayerRole::kNone;
  std::vector<Condition> applies_if;  ///< the dialog shows and passes the parameter only while all of these hold
  std::vector<Premise> needs;         ///< giving the parameter is an error unless all of these are met
  std::vector<Premise> idle_without;  ///< unless all of these are met, the parameter is ignored with a warning
  /// Whether this output has rows or bands for each time step or sum, so that runs over successive dates can be joined.
  bool per_period = false;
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
/// Marks each parameter as describing the input `layer` (its columns, CRS and so on), by setting its `parent`.
ParameterList describing(const Parameter& layer, ParameterList parameters);
/// Makes the QGIS dialog show and pass each parameter only while `condition` holds, by adding it to `applies_if`.
ParameterList only_if(const Condition& condition, ParameterList parameters);
/// Makes it an error to give any of the parameters in a run where `premise`, such as having gauges, is not met.
ParameterList needing(Premise premise, ParameterList parameters);
/// Marks each parameter as ignored, with a warning, in a run where `premise`, such as having gauges, is not met.
ParameterList idle_without(Premise premise, ParameterList parameters);
/// The dialog section in which the parameter is shown, with kUnstated resolved to a real section.
Section dialog_section(const Parameter& parameter);

}  // namespace isohyet
