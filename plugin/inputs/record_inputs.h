#pragma once

#include "framework/arguments.h"
#include "isohyet/io/read_records.h"

/// The flags by which every algorithm gets its gauges, readings and points.
namespace isohyet {

/// The gauges alone, for a run that needs no readings.
SiteLayer load_gauges(const Arguments& arguments, Progress& progress);

/// The gauge flags, with --rain, --rain-field, --from, --to and the flags that describe a rain table.
ParameterList record_parameters();
RecordSource record_source(const Arguments& arguments);
Records load_records(const Arguments& arguments, Progress& progress);

/// A further layer of points, `--FLAG`, read as gauges are; with `--FLAG-crs`, `--FLAG-id-field` and so on.
/// Declare it after the gauges, whose --encoding and --decimal it shares.
ParameterList point_parameters(const Parameter& layer = {
                                   .flag = "points",
                                   .kind = Kind::kPoints,
                                   .label = "Points",
                                   .help = "Where rain is wanted: a point layer, or a table with coordinate columns.",
                                   .need = Need::kRequired});
/// `gauges_crs` is assumed for a table that has none.
SiteLayer load_points(const Arguments& arguments, Progress& progress, const std::string& flag = "points",
                      const Crs& gauges_crs = {});

/// A table of series with no gauge layer, `--FLAG`, and the flags that describe it.
ParameterList series_parameters(const Parameter& table);
SeriesTable load_series(const Arguments& arguments, Progress& progress, const std::string& flag);

}  // namespace isohyet
