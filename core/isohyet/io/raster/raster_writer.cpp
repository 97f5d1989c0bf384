#include "isohyet/io/raster/raster_writer.h"

#include "isohyet/base/errors.h"
#include "isohyet/base/limits.h"
#include "isohyet/base/text.h"
#include "isohyet/io/raster/geotiff_writer.h"
#include "isohyet/io/raster/netcdf_writer.h"

namespace isohyet {
namespace {

void check_raster_size(const RasterDescription& description) {
  const std::size_t bands = description.bands.size() * description.copies();
  if (bands > limits::kRasterBands) {
    throw InputError(
        "The raster would have {} bands, and the limit is {}. Sum the steps with {}, or run a part of the record with "
        "{} and {}{}",
        bands, limits::kRasterBands, setting("aggregate"), setting("from"), setting("to"),
        description.members > 0 ? Message(", or ask for fewer {}.", setting("members")) : ".");
  }
  check_cell_count(static_cast<double>(description.grid.all().size()), limits::kRasterCells,
                   description.grid.cell_size_m());
  const double bytes = static_cast<double>(description.grid.all().size()) * static_cast<double>(bands) * sizeof(float);
  if (bytes > limits::kRasterBytes) {
    throw InputError(
        "{} of {} x {} cells make {} GB, and the limit is {} GB. Pass a larger {} (in metres, not degrees), or {}, {} "
        "and {}.",
        counted(bands, "band"), description.grid.columns, description.grid.rows, fixed(bytes / 1e9, 0),
        limits::kRasterBytes / 1'000'000'000, setting("cell-size"), setting("aggregate"), setting("from"),
        setting("to"));
  }
}

}  // namespace

std::unique_ptr<RasterSink> create_raster(const std::filesystem::path& path, const RasterDescription& description,
                                          const std::vector<std::string>& creation_options) {
  check_raster_size(description);
  const std::string extension = lowered(to_utf8(path.extension()));
  if (extension == ".tif" || extension == ".tiff") return create_geotiff(path, description, creation_options);
  if (extension == ".nc") return create_netcdf(path, description, creation_options);
  throw InputError("{}: a raster's name must end in .tif, or in .nc for NetCDF.", to_utf8(path.filename()));
}

}  // namespace isohyet
