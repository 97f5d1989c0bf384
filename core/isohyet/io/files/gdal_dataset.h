#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

class GDALDataset;
class OGRLayer;

namespace isohyet {

/// Registers GDAL's drivers on the first call, and stops GDAL printing its errors.
void register_gdal_drivers();

/// Collects the errors that GDAL raises on this thread while it lives.
class GdalErrors {
 public:
  GdalErrors();
  ~GdalErrors();
  GdalErrors(const GdalErrors&) = delete;
  GdalErrors& operator=(const GdalErrors&) = delete;

  bool failed() const { return !first_.empty(); }
  /// " (GDAL: its first error)" to end a sentence with, or nothing.
  std::string detail() const;
  /// Whether the error speaks of room, or the disk of `path` has little.
  bool disk_may_be_full(const std::filesystem::path& path) const;
  /// Throws std::runtime_error if there was an error: that is how GDAL reports a full disk.
  void check_written(const std::filesystem::path& path) const;

 private:
  std::string first_;
};

struct DatasetCloser {
  void operator()(GDALDataset* dataset) const;
};
using Dataset = std::unique_ptr<GDALDataset, DatasetCloser>;

/// `path` or `path|layername=NAME`, as QGIS writes it. `|layerid=N` and `|subset=SQL` are understood too.
struct LayerAddress {
  std::string path;
  std::string layer_name;
  int layer_index = -1;
  std::string subset;

  static LayerAddress parse(const std::string& address);
};

struct VectorLayer {
  Dataset dataset;
  OGRLayer* layer = nullptr;  ///< owned by `dataset`
};

enum class LayerKind { kAny, kPoints, kPolygons };

/// Opens for reading. With no layer named, takes the only layer, or the only one of that kind. Throws InputError.
VectorLayer open_vector_layer(const std::string& address, LayerKind kind = LayerKind::kAny);
/// Every layer of a file, for reading. Throws InputError.
Dataset open_vector(const std::string& path, const std::vector<std::string>& open_options = {});
/// Throws InputError.
Dataset open_raster(const std::string& path);

/// A GeoPackage that is to get another layer. Throws InputError.
Dataset open_for_update(const std::filesystem::path& path);
/// Flushes and closes, and throws std::runtime_error if that failed. `target` is the name to show the user.
void close_written(Dataset dataset, const std::filesystem::path& target);

}  // namespace isohyet
