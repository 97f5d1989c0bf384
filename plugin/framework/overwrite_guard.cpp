#include "framework/overwrite_guard.h"

#include <gdal.h>
#include <ogr_api.h>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/staged_file.h"

namespace isohyet {
namespace {

namespace fs = std::filesystem;

std::string extension_of(const fs::path& path) { return lowered(to_utf8(path.extension())); }

/// A shapefile's attribute table stands for the whole shapefile, and "folder/" for "folder".
fs::path main_file(fs::path path) {
  if (!path.has_filename()) return path.parent_path();
  return extension_of(path) == ".dbf" ? path.replace_extension(".shp") : path;
}

std::string first_layer_name(const fs::path& path) {
  GDALAllRegister();
  GDALDatasetH dataset = GDALOpenEx(to_utf8(path).c_str(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr);
  if (dataset == nullptr) return {};
  OGRLayerH layer = GDALDatasetGetLayer(dataset, 0);
  std::string name = layer != nullptr ? OGR_L_GetName(layer) : "";
  GDALClose(dataset);
  return name;
}

bool clashes(const Arguments& arguments, const Parameter& output, const Parameter& other) {
  const LayerArgument written = arguments.layer(output.flag);
  const LayerArgument kept = arguments.layer(other.flag);
  if (!same_file(main_file(written.path), main_file(kept.path))) return false;
  const bool adds_a_layer = (output.kind == Kind::kVectorOut || output.kind == Kind::kTableOut) &&
                            !written.layer.empty() && extension_of(written.path) == ".gpkg";
  if (!adds_a_layer) return true;
  if (kept.layer.empty() && is_output(other.kind)) return true;
  return lowered(written.layer) == lowered(kept.layer.empty() ? first_layer_name(kept.path) : kept.layer);
}

}  // namespace

void refuse_overwrites(const Arguments& arguments) {
  for (const Parameter& output : arguments.parameters()) {
    if (!is_output(output.kind) || !arguments.has(output.flag)) continue;
    for (const Parameter& other : arguments.parameters()) {
      if (&other == &output || !(is_input(other.kind) || is_output(other.kind)) || !arguments.has(other.flag)) continue;
      if (!clashes(arguments, output, other)) continue;
      throw InputError(concat("--", output.flag, " ", arguments.text(output.flag), " would overwrite the ",
                              is_input(other.kind) ? "input" : "output", " --", other.flag,
                              ". Choose another name for it."));
    }
  }
}

}  // namespace isohyet
