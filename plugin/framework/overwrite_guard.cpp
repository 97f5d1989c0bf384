#include "framework/overwrite_guard.h"

#include <ogr_api.h>

#include <algorithm>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/file_system.h"
#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/io/table/open_tables.h"

namespace isohyet {
namespace {

namespace fs = std::filesystem;

std::string extension_of(const fs::path& path) { return lowered(to_utf8(path.extension())); }

/// Normalises a path for comparison: a shapefile's .dbf becomes its .shp, and "folder/" becomes "folder".
fs::path main_file(fs::path path) {
  if (!path.has_filename()) return path.parent_path();
  return extension_of(path) == ".dbf" ? path.replace_extension(".shp") : path;
}

/// The name of the layer that will be read from a vector input, even if the user named no layer.
std::string layer_read(const Arguments& arguments, const Parameter& input) {
  if (input.kind > Kind::kPolygons) return {};
  const LayerKind kind = input.kind == Kind::kPoints     ? LayerKind::kPoints
                         : input.kind == Kind::kPolygons ? LayerKind::kPolygons
                                                         : LayerKind::kAny;
  return OGR_L_GetName(open_vector_layer(arguments.text(input.flag), kind).layer);
}

/// The file behind a GDAL name such as NETCDF:"rain.nc":pr.
fs::path file_of_raster(const fs::path& name) {
  const std::string text = to_utf8(name);
  const std::size_t open = text.find(":\"");
  if (open == std::string::npos) return name;
  return path_from_utf8(text.substr(open + 2, text.find('"', open + 2) - open - 2));
}

bool is_file_in_folder(const fs::path& file, const fs::path& folder) {
  std::error_code absent;
  if (!fs::is_directory(folder, absent) || !fs::is_regular_file(file, absent)) return false;
  for (fs::path above = resolved_path(file); above.has_relative_path(); above = above.parent_path()) {
    if (same_file(above.parent_path(), folder)) return true;
  }
  return false;
}

/// Whether `file` is an existing table inside `folder`. Every table in an input folder is read, so it is an input.
bool is_table_in_folder(const fs::path& file, const fs::path& folder) {
  return is_table_name(to_utf8(file)) && is_file_in_folder(file, folder);
}

/// Splits a flag that may be repeated into one Arguments object for each of its values, holding only that value.
std::vector<Arguments> each_value(const Arguments& arguments, const Parameter& parameter) {
  std::vector<Arguments> values;
  for (const std::string& value : arguments.list(parameter.flag))
    values.emplace_back(ParameterList{parameter}, Arguments::Values{{parameter.flag, {value}}},
                        std::set{parameter.flag});
  return values;
}

bool clashes(const LayerArgument& written, const Parameter& output, const Arguments& arguments,
             const Parameter& other) {
  const LayerArgument kept = arguments.layer(other.flag);
  if (other.kind == Kind::kRaster || other.kind == Kind::kGrid) {
    if (same_file(written.path, file_of_raster(kept.path))) return true;
    if (other.kind == Kind::kGrid) return output.kind == Kind::kRasterOut && is_file_in_folder(written.path, kept.path);
  }
  if (is_input(other.kind) && is_table_in_folder(written.path, kept.path)) return true;
  if (!same_file(main_file(written.path), main_file(kept.path))) return false;
  const bool adds_a_layer = (output.kind == Kind::kVectorOut || output.kind == Kind::kTableOut) &&
                            !written.layer.empty() && extension_of(written.path) == ".gpkg";
  if (!adds_a_layer) return true;
  if (kept.layer.empty() && is_output(other.kind)) return true;
  return lowered(written.layer) == lowered(kept.layer.empty() ? layer_read(arguments, other) : kept.layer);
}

}  // namespace

void refuse_overwrites(const Arguments& arguments) {
  for (const Parameter& output : arguments.parameters()) {
    if (!is_output(output.kind) || !arguments.has(output.flag)) continue;
    for (const Parameter& other : arguments.parameters()) {
      if (&other == &output || !(is_input(other.kind) || is_output(other.kind)) || !arguments.has(other.flag)) continue;
      const auto is_lost = [&](const Arguments& one) {
        return clashes(arguments.layer(output.flag), output, one, other);
      };
      if (std::ranges::none_of(each_value(arguments, other), is_lost)) continue;
      throw InputError("{} {} would overwrite the {} {}. Choose another name for it.", setting(output.flag),
                       arguments.text(output.flag), is_input(other.kind) ? "input" : "output", setting(other.flag));
    }
    check_output_is_free(arguments.layer(output.flag).path);
  }
}

void refuse_overwrite(const Arguments& arguments, const fs::path& file) {
  for (const Parameter& input : arguments.parameters()) {
    if (!is_input(input.kind) || !arguments.has(input.flag)) continue;
    const auto is_lost = [&](const Arguments& one) {
      return same_file(file, one.path(input.flag)) || is_table_in_folder(file, one.path(input.flag));
    };
    if (std::ranges::any_of(each_value(arguments, input), is_lost)) {
      throw InputError("{} would overwrite the input {}. Choose another folder.", to_utf8(file), setting(input.flag));
    }
  }
}

}  // namespace isohyet
