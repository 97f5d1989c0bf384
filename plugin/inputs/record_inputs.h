#pragma once

#include "framework/arguments.h"
#include "isohyet/io/read_records.h"

/// The flags by which every algorithm gets its gauges, readings and points.
namespace isohyet {

/// Reads only the gauge layer, for a run that needs no readings.
SiteLayer load_gauges(const Arguments& arguments, Progress& progress);

/// Declares --gauges and the flags that describe its layer, with --rain, --rain-field, --from, --to and the flags that
/// describe a rain table.
ParameterList record_parameters();
RecordSource record_source(const Arguments& arguments);
Records load_records(const Arguments& arguments, Progress& progress);

/// The parameters of another point layer, `--FLAG`, which is read like the gauges: `--FLAG-crs`, `--FLAG-id-field` and
/// so on. Declare them after the gauges' parameters, whose --encoding and --decimal they share.
ParameterList point_parameters(const Parameter& layer = {
                                   .flag = "points",
                                   .kind = Kind::kPoints,
                                   .label = "Points",
                                   .help = "Where rain is wanted: a point layer, or a table with coordinate columns.",
                                   .need = Need::kRequired});
/// Reads the point layer that `flag` names. `gauges_crs` is assumed for a table that has no CRS.
SiteLayer load_points(const Arguments& arguments, Progress& progress, const std::string& flag = "points",
                      const Crs& gauges_crs = {});

/// Declares `table`, the flag for a table of rainfall series that needs no gauge positions, and the flags that say how
/// to read it.
ParameterList series_parameters(const Parameter& table);
SeriesTable load_series(const Arguments& arguments, Progress& progress, const std::string& flag);

}  // namespace isohyet
