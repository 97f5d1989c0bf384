#pragma once

#include <array>

#include "framework/algorithm.h"

/// The names that `--catalogue` (JSON) and `--help` print for the enums used in declaring commands and their
/// parameters. Each table follows its enum's order.
namespace isohyet {

struct KindNames {
  const char* name;
  const char* placeholder;
};

inline KindNames names_of(Kind kind) {
  constexpr auto kNames = std::to_array<KindNames>({
      {"points", "LAYER"},   {"table", "TABLE"},     {"polygons", "LAYER"},
      {"raster", "RASTER"},  {"grid", "GRID"},       {"file", "FILE"},
      {"folder", "FOLDER"},  {"field", "FIELD"},     {"number", "NUMBER"},
      {"integer", "N"},      {"boolean", ""},        {"choice", "NAME"},
      {"choices", "A,B,C"},  {"text", "TEXT"},       {"texts", "TEXT"},
      {"date", "DATE"},      {"crs", "CRS"},         {"extent", "XMIN,XMAX,YMIN,YMAX"},
      {"table_out", "FILE"}, {"vector_out", "FILE"}, {"raster_out", "FILE"},
      {"html_out", "FILE"},  {"file_out", "FILE"},   {"folder_out", "FOLDER"},
  });
  static_assert(kNames.size() == static_cast<std::size_t>(Kind::kFolderOut) + 1);
  return kNames.at(static_cast<std::size_t>(kind));
}

inline const char* name_of(Need need) {
  return std::array{"optional", "required", "suggested"}.at(static_cast<std::size_t>(need));
}

inline const char* name_of(Look look) {
  return std::array{"plain", "rainfall", "coverage", "isohyets", "zones", "errors", "categories", "return_period"}.at(
      static_cast<std::size_t>(look));
}

inline const char* name_of(Section section) {
  constexpr std::array kTitles{"",
                               "",
                               "Settings of the method",
                               "Search for the parameters",
                               "Validation",
                               "Rain grid",
                               "Years, seasons and gaps",
                               "Percent of normal and SPI",
                               "Cells and extent",
                               "Elevation zones",
                               "Uncertainty",
                               "More outputs and formats",
                               "Fields and CRS of the layers",
                               "Reading the table",
                               "Time steps and loggers",
                               "Other settings"};
  static_assert(kTitles.size() == static_cast<std::size_t>(Section::kOther) + 1);
  return kTitles.at(static_cast<std::size_t>(section));
}

inline const char* name_of(LayerRole role) {
  return std::array{"", "gauges", "rain", "catchments", "dem", "map", "series", "model", "band"}.at(
      static_cast<std::size_t>(role));
}

inline constexpr std::array kGroups{Group::kPrepare, Group::kCalibrate, Group::kInterpolate, Group::kExport};

inline const char* name_of(Group group) {
  return std::array{"Prepare", "Calibrate", "Interpolate", "Export"}.at(static_cast<std::size_t>(group));
}

}  // namespace isohyet
