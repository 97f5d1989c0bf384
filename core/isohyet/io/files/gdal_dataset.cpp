#include "isohyet/io/files/gdal_dataset.h"

#include <cpl_error.h>
#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <mutex>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/file_system.h"

namespace isohyet {
namespace {

void CPL_STDCALL keep_first_error(CPLErr level, CPLErrorNum /*number*/, const char* message) {
  auto& first = *static_cast<std::string*>(CPLGetErrorHandlerUserData());
  if (level >= CE_Failure && first.empty()) first = *message != '\0' ? message : "unknown error";
}

Dataset open_dataset(const std::string& path, unsigned kind, const std::vector<std::string>& open_options) {
  register_gdal_drivers();
  const GdalErrors errors;
  CPLStringList options;
  for (const std::string& option : open_options) options.AddString(option.c_str());
  Dataset dataset(GDALDataset::Open(path.c_str(), kind | GDAL_OF_VERBOSE_ERROR, nullptr, options.List()));
  if (dataset) return dataset;
  VSIStatBufL status;
  if (VSIStatL(path.c_str(), &status) != 0) throw InputError("{}: there is no such file.", path);
  throw InputError("{} cannot be read as a {}{}.", path, kind == GDAL_OF_RASTER ? "raster" : "vector layer or table",
                   errors.detail());
}

bool layer_holds(OGRLayer& layer, LayerKind kind) {
  const OGRwkbGeometryType type = wkbFlatten(OGR_GT_GetLinear(layer.GetGeomType()));
  if (kind == LayerKind::kPoints) return type == wkbPoint || type == wkbMultiPoint;
  if (kind == LayerKind::kPolygons) return type == wkbPolygon || type == wkbMultiPolygon;
  // Any layer will do, except the table in which QGIS stores styles.
  return std::string_view(layer.GetName()) != "layer_styles";
}

OGRLayer* choose_layer(GDALDataset& dataset, const LayerAddress& address, LayerKind kind) {
  std::vector<std::string> names;
  std::vector<OGRLayer*> suitable;
  for (OGRLayer* layer : dataset.GetLayers()) {
    names.emplace_back(layer->GetName());
    if (layer_holds(*layer, kind)) suitable.push_back(layer);
  }
  if (names.empty() && address.layer_name.empty()) throw InputError("{} holds no layer.", address.path);
  if (!address.layer_name.empty() || address.layer_index >= 0) {
    const bool named = !address.layer_name.empty();
    OGRLayer* layer =
        named ? dataset.GetLayerByName(address.layer_name.c_str()) : dataset.GetLayer(address.layer_index);
    if (layer != nullptr) return layer;
    throw InputError("{} has no layer \"{}\". It has: {}.", address.path,
                     named ? address.layer_name : formatted("{}", address.layer_index), listed(names));
  }
  if (names.size() == 1) return dataset.GetLayer(0);
  if (suitable.size() == 1) return suitable.front();
  throw InputError("{} holds several layers ({}). Name one, as in \"{}|layername={}\".", address.path, listed(names),
                   address.path, names.front());
}

}  // namespace

void register_gdal_drivers() {
  static std::once_flag once;
  std::call_once(once, [] {
    CPLSetErrorHandler(CPLQuietErrorHandler);
    GDALAllRegister();
  });
}

GdalErrors::GdalErrors() { CPLPushErrorHandlerEx(keep_first_error, &first_); }

GdalErrors::~GdalErrors() { CPLPopErrorHandler(); }

std::string GdalErrors::detail() const { return failed() ? formatted(" (GDAL: {})", trimmed(first_)) : ""; }

bool GdalErrors::disk_may_be_full(const std::filesystem::path& path) const {
  // After a failed write, a disk with less free space than this is suspected of being full. The threshold is generous,
  // because the failing library may already have deleted what it wrote. GDAL's error text is checked too, because an
  // exceeded quota does not show in the free space.
  constexpr std::uintmax_t kLittleRoomBytes = std::uintmax_t{64} << 20;
  const std::string said = lowered(first_);
  if (std::ranges::any_of(std::array{"no space", "disk space", "disk is full", "quota"},
                          [&said](const char* words) { return said.find(words) != std::string::npos; }))
    return true;
  std::error_code unknown;
  return std::filesystem::space(resolved_path(path).parent_path(), unknown).available < kLittleRoomBytes;
}

void GdalErrors::check_written(const std::filesystem::path& path) const {
  if (!failed()) return;
  throw std::runtime_error(formatted("{} could not be written{}{}", to_utf8(path), detail(),
                                     disk_may_be_full(path) ? ". Is the disk full?" : "."));
}

void DatasetCloser::operator()(GDALDataset* dataset) const { GDALClose(dataset); }

LayerAddress LayerAddress::parse(const std::string& address) {
  LayerAddress result{.path = address};
  const auto take = [&result](std::string_view key) {
    const std::size_t start = result.path.find(key);
    if (start == std::string::npos) return std::string();
    // The SQL filter comes last and may itself contain "|", so it runs to the end of the address.
    const std::size_t end = key == "|subset=" ? std::string::npos : result.path.find('|', start + 1);
    const std::string part = result.path.substr(start, end - start);
    result.path.erase(start, part.size());
    return part.substr(key.size());
  };
  result.subset = take("|subset=");
  result.layer_name = take("|layername=");
  const std::string index = take("|layerid=");
  std::from_chars(index.data(), index.data() + index.size(), result.layer_index);
  take("|geometrytype=");
  return result;
}

VectorLayer open_vector_layer(const std::string& address, LayerKind kind) {
  const LayerAddress parts = LayerAddress::parse(address);
  VectorLayer result{open_vector(parts.path)};
  const GdalErrors errors;
  result.layer = choose_layer(*result.dataset, parts, kind);
  if (!parts.subset.empty() && result.layer->SetAttributeFilter(parts.subset.c_str()) != OGRERR_NONE) {
    throw InputError("{}: the filter \"{}\" is not valid{}.", parts.path, parts.subset, errors.detail());
  }
  return result;
}

Dataset open_vector(const std::string& path, const std::vector<std::string>& open_options) {
  return open_dataset(path, GDAL_OF_VECTOR, open_options);
}

Dataset open_raster(const std::string& path) { return open_dataset(path, GDAL_OF_RASTER, {}); }

Dataset open_for_update(const std::filesystem::path& path) {
  register_gdal_drivers();
  Dataset dataset(GDALDataset::Open(to_utf8(path).c_str(), GDAL_OF_VECTOR | GDAL_OF_RASTER | GDAL_OF_UPDATE));
  if (dataset) return dataset;
  throw InputError("{} exists, but is not a GeoPackage that can be added to. Choose another name.",
                   to_utf8(path.filename()));
}

void close_written(Dataset dataset, const std::filesystem::path& target) {
  const GdalErrors errors;
  dataset.reset();
  errors.check_written(target);
}

}  // namespace isohyet
