#include "isohyet/io/raster/contours.h"

#include <gdal_alg.h>
#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <limits>

#include "isohyet/base/missing.h"
#include "isohyet/base/text.h"
#include "isohyet/io/raster/netcdf_time.h"
#include "isohyet/space/earth.h"
#include "isohyet/space/overlay.h"

namespace isohyet {
namespace {

/// Converts between a band's real and stored values. A packed raster stores (value - offset) / scale, and GDAL contours
/// the stored values.
struct BandScaling {
  explicit BandScaling(GDALRasterBand& band) : scale(band.GetScale()), offset(band.GetOffset()) {}

  double stored(double value) const { return (value - offset) / scale; }
  double value(double stored) const { return stored * scale + offset; }

  double scale;
  double offset;
};

std::string label_of(GDALDataset& dataset, int number) {
  if (std::string name = netcdf_band_name(dataset, number); !name.empty()) return name;
  if (std::string date = netcdf_band_date(dataset, number); !date.empty()) return date;
  if (const char* date = dataset.GetRasterBand(number)->GetMetadataItem("DATE");
      date != nullptr && dataset.GetMetadataItem("QUANTITY") != nullptr)
    return date;
  const std::string description = dataset.GetRasterBand(number)->GetDescription();
  return description.empty() ? std::to_string(number) : description;
}

std::vector<Point> points_of(const OGRLineString& line) {
  std::vector<Point> points;
  for (const OGRPoint& point : line) points.push_back({point.getX(), point.getY()});
  return points;
}

Shape shape_of(const OGRMultiPolygon& polygons) {
  Shape shape;
  for (const OGRPolygon* polygon : polygons) {
    Polygon rings;
    for (const OGRLinearRing* ring : *polygon) {
      Ring points = points_of(*ring);
      if (!points.empty() && points.front() != points.back()) points.push_back(points.front());
      if (points.size() >= 4) rings.push_back(std::move(points));
      if (rings.empty()) break;
    }
    if (!rings.empty()) shape.push_back(std::move(rings));
  }
  return shape;
}

OGRMultiPolygon polygons_of(const Shape& shape) {
  OGRMultiPolygon polygons;
  for (const Polygon& rings : shape) {
    OGRPolygon polygon;
    for (const Ring& points : rings) {
      OGRLinearRing ring;
      for (const Point point : points) ring.addPoint(point.x, point.y);
      polygon.addRing(&ring);
    }
    polygons.addGeometry(&polygon);
  }
  return polygons;
}

/// The map coordinates of the point that is `right` columns and `down` rows from the raster's centre.
Point off_centre(GDALDataset& raster, double right, double down) {
  std::array<double, 6> to_map{};
  raster.GetGeoTransform(to_map.data());
  Point at;
  GDALApplyGeoTransform(to_map.data(), raster.GetRasterXSize() / 2.0 + right, raster.GetRasterYSize() / 2.0 + down,
                        &at.x, &at.y);
  return at;
}

/// Creates a raster in memory with one band of zeros.
Dataset blank_raster(std::size_t columns, std::size_t rows, std::array<double, 6> transform, GDALDataType type) {
  register_gdal_drivers();
  Dataset blank(GetGDALDriverManager()->GetDriverByName("MEM")->Create("", static_cast<int>(columns),
                                                                       static_cast<int>(rows), 1, type, nullptr));
  if (!blank) throw std::bad_alloc();
  blank->SetGeoTransform(transform.data());
  return blank;
}

Dataset blank_like(GDALDataset& model, GDALDataType type) {
  std::array<double, 6> transform{};
  model.GetGeoTransform(transform.data());
  return blank_raster(model.GetRasterXSize(), model.GetRasterYSize(), transform, type);
}

Dataset filled_with(Dataset blank, Matrix<float> values) {
  constexpr float kVoid = std::numeric_limits<float>::lowest();
  std::ranges::replace_if(
      values.values(), [](float value) { return std::isnan(value); }, kVoid);
  GDALRasterBand& band = *blank->GetRasterBand(1);
  band.SetNoDataValue(kVoid);
  if (band.RasterIO(GF_Write, 0, 0, band.GetXSize(), band.GetYSize(), values.data(), band.GetXSize(), band.GetYSize(),
                    GDT_Float32, 0, 0) != CE_None)
    throw std::bad_alloc();
  return blank;
}

template <typename Value>
Matrix<Value> read_whole_band(GDALRasterBand& band, GDALDataType type, const std::string& path) {
  Matrix<Value> values(band.GetYSize(), band.GetXSize());
  const GdalErrors errors;
  if (band.RasterIO(GF_Read, 0, 0, band.GetXSize(), band.GetYSize(), values.data(), band.GetXSize(), band.GetYSize(),
                    type, 0, 0) != CE_None)
    throw InputError("{} is damaged{}. Make the surface again.", path, errors.detail());
  return values;
}

/// GDAL's progress callback. An exception must not propagate through GDAL, so cancellation is passed on by returning 0.
int CPL_STDCALL relay_progress(double fraction, const char* /*message*/, void* progress) {
  try {
    static_cast<Progress*>(progress)->advance(fraction);
  } catch (const Cancelled&) {
    return 0;
  }
  return 1;
}

using ContourVisitor = std::function<void(std::size_t level, const OGRGeometry&)>;

/// Contours the band. Calls `visit` with each line and the index of its level or, if `filled`, with each polygon and
/// the index of its upper level.
void trace(GDALRasterBand& band, std::span<const double> levels, bool filled, Progress& progress,
           const ContourVisitor& visit) {
  const BandScaling packing(band);
  std::vector<double> stored;
  std::string list;
  for (const double level : levels) {
    stored.push_back(packing.stored(level));
    list += formatted("{}{}", list.empty() ? "" : ",", significant(stored.back(), 17));
  }
  CPLStringList options;
  options.SetNameValue("FIXED_LEVELS", list.c_str());
  options.SetNameValue("POLYGONIZE", filled ? "YES" : "NO");
  options.SetNameValue(filled ? "ELEV_FIELD_MAX" : "ELEV_FIELD", "0");
  int has_no_data = 0;
  const double no_data = band.GetNoDataValue(&has_no_data);
  if (has_no_data != 0) {
    const double as_read = band.GetRasterDataType() == GDT_Float32 ? static_cast<float>(no_data) : no_data;
    options.SetNameValue("NODATA", significant(as_read, 17).c_str());
  }

  // GDAL 3.11 merged the "Memory" vector driver into "MEM".
  GDALDriver* driver = GetGDALDriverManager()->GetDriverByName("Memory");
  if (driver == nullptr) driver = GetGDALDriverManager()->GetDriverByName("MEM");
  const Dataset memory(driver->Create("", 0, 0, 0, GDT_Unknown, nullptr));
  OGRLayer& layer = *memory->CreateLayer("contours", nullptr, filled ? wkbMultiPolygon : wkbLineString);
  OGRFieldDefn field("level", OFTReal);
  const GdalErrors errors;
  const bool done = layer.CreateField(&field) == OGRERR_NONE &&
                    GDALContourGenerateEx(&band, &layer, options.List(), relay_progress, &progress) == CE_None;
  progress.advance(1);
  if (!done) throw InputError("The surface could not be contoured{}. Export it again.", errors.detail());
  for (const auto& feature : layer) {
    const auto level = std::lower_bound(stored.begin(), stored.end() - 1, feature->GetFieldAsDouble(0));
    visit(static_cast<std::size_t>(level - stored.begin()), *feature->GetGeometryRef());
  }
}

}  // namespace

ContouredRaster::ContouredRaster(const std::string& path) : path_(path), dataset_(open_raster(path)) {
  if (dataset_->GetRasterCount() == 0) {
    throw InputError("{} holds several variables, or none. Extract the rainfall with gdal_translate.", path);
  }
  std::array<double, 6> transform{};
  if (dataset_->GetGeoTransform(transform.data()) != CE_None) {
    throw InputError("{} is not georeferenced. Assign its extent first, as with gdal_edit -a_ullr.", path);
  }
  for (int number = 1; number <= dataset_->GetRasterCount(); ++number) {
    if (!(dataset_->GetRasterBand(number)->GetScale() > 0)) {
      throw InputError("{} is packed with a scale that is not above 0. Unpack it: gdal_translate -unscale.", path);
    }
    labels_.push_back(label_of(*dataset_, number));
  }
}

ContouredRaster::ContouredRaster(const Grid& grid, Matrix<float> values)
    : ContouredRaster(
          "The map",
          filled_with(blank_raster(grid.columns, grid.rows,
                                   {grid.top_left.x, grid.cell.x, 0, grid.top_left.y, 0, -grid.cell.y}, GDT_Float32),
                      std::move(values))) {}

ContouredRaster::ContouredRaster(std::string path, Dataset dataset)
    : path_(std::move(path)), dataset_(std::move(dataset)), labels_{"1"} {}

Crs ContouredRaster::crs() const { return Crs(dataset_->GetSpatialRef()); }

Point ContouredRaster::centre() const { return off_centre(*dataset_, 0, 0); }

OutputUnit ContouredRaster::unit() const {
  GDALRasterBand& band = *dataset_->GetRasterBand(1);
  const std::string name = lowered(band.GetUnitType());
  const char* const long_name = band.GetMetadataItem("long_name");
  if (name == "percent") return {"percent"};
  if (name == "spi" || (long_name != nullptr && std::string_view(long_name).starts_with("SPI"))) return {"spi"};
  return name == "in" || name == "inch" || name == "inches" ? kInches : OutputUnit();
}

ValueRange ContouredRaster::range(std::size_t band) const {
  GDALRasterBand& cells = *dataset_->GetRasterBand(static_cast<int>(band) + 1);
  std::array<double, 2> stored{};
  const GdalErrors errors;
  if (cells.ComputeRasterMinMax(FALSE, stored.data()) != CE_None) {
    if (errors.detail().find("no valid pixels") != std::string::npos) return {kMissing, kMissing};
    throw InputError("{} is damaged{}. Make the surface again.", path_, errors.detail());
  }
  const BandScaling packing(cells);
  return {packing.value(stored[0]), packing.value(stored[1])};
}

ValueRange ContouredRaster::range_within(std::size_t band, const Shape& outline) const {
  const Matrix<float> values = cells(band);
  const Dataset mask = blank_like(*dataset_, GDT_Byte);
  OGRMultiPolygon polygons = polygons_of(outline);
  OGRGeometryH geometry = OGRGeometry::ToHandle(&polygons);
  CPLStringList options;
  options.SetNameValue("ALL_TOUCHED", "TRUE");
  int first_band = 1;
  double inside = 1;
  if (GDALRasterizeGeometries(mask.get(), 1, &first_band, 1, &geometry, nullptr, nullptr, &inside, options.List(),
                              nullptr, nullptr) != CE_None)
    throw InputError("The catchments cannot be overlaid on {}. Check the CRS of both.", path_);
  const auto touched = read_whole_band<GByte>(*mask->GetRasterBand(1), GDT_Byte, path_);
  ValueRange found{kMissing, kMissing};
  for (std::size_t i = 0; i < values.values().size(); ++i) {
    const double value = values.values()[i];
    if (touched.values()[i] != 0) found = {std::fmin(found.low, value), std::fmax(found.high, value)};
  }
  return found;
}

Point ContouredRaster::cell_size_m() const {
  std::array<double, 6> to_map{};
  dataset_->GetGeoTransform(to_map.data());
  const Crs own = crs();
  const Point size{std::hypot(to_map[1], to_map[4]), std::hypot(to_map[2], to_map[5])};
  if (!own.known()) return size;
  if (!own.on_earth()) return {size.x * own.metres_per_unit(), size.y * own.metres_per_unit()};
  const Transform to_wgs84(own, Crs::wgs84());
  const auto across = [&](double right, double down) {
    const Location from = earth_centred(to_wgs84(off_centre(*dataset_, -right, -down)));
    const Location to = earth_centred(to_wgs84(off_centre(*dataset_, right, down)));
    return std::hypot(to.x - from.x, to.y - from.y, to.z - from.z);
  };
  const Point true_size{across(0.5, 0), across(0, 0.5)};
  if (true_size.x > 0 && true_size.y > 0) return true_size;
  throw InputError("{} lies outside its CRS, {}. Assign the right one.", path_, own.name());
}

Matrix<float> ContouredRaster::cells(std::size_t band) const {
  constexpr double kMostCells = 2e8;
  GDALRasterBand& source = *dataset_->GetRasterBand(static_cast<int>(band) + 1);
  if (static_cast<double>(source.GetXSize()) * source.GetYSize() > kMostCells) {
    throw InputError(
        "{} has over 200 million cells, too many for smoothing, clipping or removing small areas. Use larger cells.",
        path_);
  }
  Matrix<float> values = read_whole_band<float>(source, GDT_Float32, path_);
  const auto has_data = read_whole_band<GByte>(*source.GetMaskBand(), GDT_Byte, path_);
  const BandScaling packing(source);
  for (std::size_t i = 0; i < values.values().size(); ++i) {
    float& value = values.values()[i];
    value = static_cast<float>(has_data.values()[i] != 0 ? packing.value(value) : kMissing);
  }
  return values;
}

ContouredRaster ContouredRaster::with_cells(Matrix<float> values) const {
  return {path_, filled_with(blank_like(*dataset_, GDT_Float32), std::move(values))};
}

std::vector<Contour> ContouredRaster::lines(std::size_t band, std::span<const double> levels,
                                            Progress& progress) const {
  std::vector<Contour> contours;
  if (levels.empty()) return contours;
  trace(*dataset_->GetRasterBand(static_cast<int>(band) + 1), levels, false, progress,
        [&](std::size_t level, const OGRGeometry& line) {
          contours.push_back({levels[level], points_of(*line.toLineString())});
        });
  std::ranges::stable_sort(contours, {}, &Contour::level);
  return contours;
}

std::vector<FilledContour> ContouredRaster::polygons(std::size_t band, std::span<const double> edges,
                                                     Progress& progress) const {
  // Widen the lowest and highest contour levels so that no cell is at or beyond them, because GDAL's versions differ in
  // how they treat such cells.
  std::vector<double> levels(edges.begin(), edges.end());
  levels.front() -= 1;
  levels.back() += 1;
  std::vector<FilledContour> filled;
  trace(*dataset_->GetRasterBand(static_cast<int>(band) + 1), levels, true, progress,
        [&](std::size_t above, const OGRGeometry& polygons) {
          Shape shape = shape_of(*polygons.toMultiPolygon());
          if (!shape.empty() && !is_valid(shape)) shape = repaired(shape);
          if (above > 0 && !shape.empty()) filled.push_back({{edges[above - 1], edges[above]}, std::move(shape)});
        });
  return filled;
}

}  // namespace isohyet
