#include "isohyet/io/raster/geotiff_writer.h"

#include <gdal_priv.h>

#include <algorithm>
#include <array>

#include "isohyet/base/errors.h"
#include "isohyet/base/parallel.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/files/staged_file.h"

namespace isohyet {
namespace {

CPLStringList geotiff_options(const Grid& grid, const std::vector<std::string>& given) {
  CPLStringList options;
  for (const std::string& option : given) {
    const std::size_t equals = option.find('=');
    if (equals == std::string::npos) {
      throw InputError("{} \"{}\" is not NAME=VALUE, such as COMPRESS=NONE.", setting("co"), option);
    }
    options.SetNameValue(option.substr(0, equals).c_str(), option.substr(equals + 1).c_str());
  }
  const auto by_default = [&options](const char* name, const std::string& value) {
    if (options.FindName(name) < 0) options.SetNameValue(name, value.c_str());
  };
  // Shrink the tiles for a small raster, or each band would be mostly padding. A TIFF tile's side must be a multiple of
  // 16.
  const auto tile_side = [](std::size_t cells) { return std::to_string(std::min(kBlockSide, (cells + 15) / 16 * 16)); };
  by_default("TILED", "YES");
  if (options.FetchBool("TILED", true)) {
    by_default("BLOCKXSIZE", tile_side(grid.columns));
    by_default("BLOCKYSIZE", tile_side(grid.rows));
  }
  by_default("INTERLEAVE", "BAND");
  by_default("BIGTIFF", "IF_SAFER");
  by_default("COMPRESS", "DEFLATE");
  const std::string compression = lowered(options.FetchNameValue("COMPRESS"));
  if (compression == "deflate" || compression == "lzw" || compression == "zstd") by_default("PREDICTOR", "3");
  // Default to DEFLATE's fastest level. A higher one is much slower and gains little, because the low-order bits of
  // rainfall values are noise.
  if (compression == "deflate") by_default("ZLEVEL", "1");
  if (compression != "none") by_default("NUM_THREADS", std::to_string(thread_count()));
  return options;
}

class GeoTiff : public RasterSink {
 public:
  GeoTiff(const std::filesystem::path& path, const RasterDescription& description,
          const std::vector<std::string>& given)
      : target_(final_path(path)) {
    register_gdal_drivers();
    const Grid& grid = description.grid;
    GDALDriver* driver = GetGDALDriverManager()->GetDriverByName("GTiff");
    CPLStringList options = geotiff_options(grid, given);
    const GdalErrors errors;
    if (GDALValidateCreationOptions(driver, options.List()) == 0) {
      throw InputError("{} {}: GeoTIFF has no such option or value. GDAL's manual lists them under its GTiff driver.",
                       setting("co"), listed(given));
    }
    dataset_.reset(driver->Create(to_utf8(path).c_str(), static_cast<int>(grid.columns), static_cast<int>(grid.rows),
                                  static_cast<int>(description.bands.size() * description.copies()), GDT_Float32,
                                  options.List()));
    if (!dataset_ && !given.empty()) {
      throw InputError("{} could not be created{}. Check {}.", to_utf8(target_), errors.detail(), setting("co"));
    }
    errors.check_written(target_);
    if (!dataset_) throw_write_failure(path);
    describe(description);
    dataset_->GetRasterBand(1)->GetBlockSize(&tile_columns_, &tile_rows_);
    const auto fits = [](int tile, std::size_t cells) {
      return tile == kBlockSide || (cells <= kBlockSide && static_cast<std::size_t>(tile) >= cells);
    };
    tiles_are_blocks_ = fits(tile_columns_, grid.columns) && fits(tile_rows_, grid.rows) &&
                        lowered(options.FetchNameValue("INTERLEAVE")) == "band";
    // If the GeoTIFF's tiles do not match the squares in which the raster is computed, writes go through GDAL's block
    // cache. Cap that cache at 512 MB, because by default it may take 5% of the machine's memory.
    if (!tiles_are_blocks_) GDALSetCacheMax64(std::min<GIntBig>(GDALGetCacheMax64(), GIntBig{512} << 20));
  }

  GeoTiff(const GeoTiff&) = delete;
  GeoTiff& operator=(const GeoTiff&) = delete;
  ~GeoTiff() override {
    // A dataset that is still open belongs to a cancelled or failed run. Stop GDAL from filling in its unwritten tiles.
    if (dataset_) dataset_->MarkSuppressOnClose();
  }

  void write(std::size_t band, const Window& window, std::span<const float> values) override {
    GDALRasterBand& target = *dataset_->GetRasterBand(static_cast<int>(band) + 1);
    const auto columns = static_cast<int>(window.columns);
    const auto rows = static_cast<int>(window.rows);
    const GdalErrors errors;
    CPLErr outcome = CE_None;
    if (tiles_are_blocks_) {
      const auto stride = static_cast<std::size_t>(tile_columns_);
      tile_.resize(stride * tile_rows_);
      if (window.size() < tile_.size()) std::ranges::fill(tile_, kNoData);
      for (std::size_t row = 0; row < window.rows; ++row) {
        std::copy_n(&values[row * window.columns], window.columns, &tile_[row * stride]);
      }
      outcome = target.WriteBlock(static_cast<int>(window.column / kBlockSide),
                                  static_cast<int>(window.row / kBlockSide), tile_.data());
    } else {
      tile_.assign(values.begin(), values.end());
      outcome = target.RasterIO(GF_Write, static_cast<int>(window.column), static_cast<int>(window.row), columns, rows,
                                tile_.data(), columns, rows, GDT_Float32, 0, 0);
    }
    errors.check_written(target_);
    if (outcome != CE_None) throw_write_failure(target_);
  }

  void close() override { close_written(std::move(dataset_), target_); }

 private:
  void describe(const RasterDescription& description) {
    const Grid& grid = description.grid;
    std::array<double, 6> transform{grid.top_left.x, grid.cell.x, 0, grid.top_left.y, 0, -grid.cell.y};
    dataset_->SetGeoTransform(transform.data());
    dataset_->SetSpatialRef(grid.crs.reference());
    dataset_->SetMetadataItem("QUANTITY", description.quantity.c_str());
    for (std::size_t i = 0; i < description.bands.size() * description.copies(); ++i) {
      const BandLabel& label = description.bands[i / description.copies()];
      GDALRasterBand& band = *dataset_->GetRasterBand(static_cast<int>(i) + 1);
      band.SetNoDataValue(kNoData);
      band.SetUnitType(description.unit.c_str());
      band.SetDescription(label.description().c_str());
      if (description.members > 0) {
        band.SetDescription(formatted("{}, member {}", label.description(), i % description.members + 1).c_str());
        band.SetMetadataItem("MEMBER", formatted("{}", i % description.members + 1).c_str());
      }
      if (label.dated) band.SetMetadataItem("DATE", label.name.c_str());
      if (!label.dated && !label.mean_over_years) continue;
      band.SetMetadataItem("START", iso_8601(label.start, true).c_str());
      band.SetMetadataItem("END", iso_8601(label.end, true).c_str());
    }
  }

  std::filesystem::path target_;
  Dataset dataset_;
  int tile_columns_ = 0;
  int tile_rows_ = 0;
  bool tiles_are_blocks_ = false;
  std::vector<float> tile_;
};

}  // namespace

std::unique_ptr<RasterSink> create_geotiff(const std::filesystem::path& path, const RasterDescription& description,
                                           const std::vector<std::string>& creation_options) {
  return std::make_unique<GeoTiff>(path, description, creation_options);
}

}  // namespace isohyet
