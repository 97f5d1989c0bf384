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

/// While this object exists, it captures the first error that GDAL raises on this thread, and silences the rest.
class GdalErrors {
 public:
  GdalErrors();
  ~GdalErrors();
  GdalErrors(const GdalErrors&) = delete;
  GdalErrors& operator=(const GdalErrors&) = delete;

  bool failed() const { return !first_.empty(); }
  /// GDAL's first error in the form " (GDAL: message)", for appending to a sentence. Empty if there was no error.
  std::string detail() const;
  /// Whether GDAL's error mentions disk space or a quota, or the disk that holds `path` is nearly full.
  bool disk_may_be_full(const std::filesystem::path& path) const;
  /// Throws std::runtime_error if GDAL raised an error while writing `path`. Such an error may be GDAL's only sign of a
  /// full disk.
  void check_written(const std::filesystem::path& path) const;

 private:
  std::string first_;
};

struct DatasetCloser {
  void operator()(GDALDataset* dataset) const;
};
using Dataset = std::unique_ptr<GDALDataset, DatasetCloser>;

/// A layer's source string as QGIS writes it: `path` or `path|layername=NAME`. `|layerid=N` and `|subset=SQL` are
/// understood too.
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

/// Opens a vector layer for reading. If the address names no layer, it takes the file's only layer, or else its only
/// layer of the given kind. Throws InputError.
VectorLayer open_vector_layer(const std::string& address, LayerKind kind = LayerKind::kAny);
/// Opens a vector file, with all its layers, for reading. Throws InputError.
Dataset open_vector(const std::string& path, const std::vector<std::string>& open_options = {});
/// Opens a raster for reading. Throws InputError if it does not exist or cannot be read.
Dataset open_raster(const std::string& path);

/// Opens an existing GeoPackage so that a layer can be added to it. Throws InputError.
Dataset open_for_update(const std::filesystem::path& path);
/// Flushes and closes the dataset, and throws std::runtime_error if that failed. `target` is the name to show the user.
void close_written(Dataset dataset, const std::filesystem::path& target);

}  // namespace isohyet
