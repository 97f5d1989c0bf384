// Reads rain grids in the formats that GDAL opens as raster bands, such as GeoTIFF, GRIB and ODIM HDF5.
#include <gdal_priv.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "isohyet/base/errors.h"
#include "isohyet/base/missing.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/damage.h"
#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/grid/grid_file.h"
#include "isohyet/io/grid/name_dates.h"
#include "isohyet/io/raster/netcdf_time.h"
#include "isohyet/io/table/words.h"

namespace isohyet {
namespace {

std::string item_of(GDALMajorObject& object, const std::string& key, const char* domain = "") {
  const char* text = object.GetMetadataItem(key.c_str(), domain);
  return text != nullptr ? std::string(trimmed(text)) : "";
}

/// How a band's raw values encode rain: rain = raw * `scale` + `offset`. The raw values `no_data` and `dry` are codes
/// for missing and for zero rain.
struct Packing {
  double scale = 1;
  double offset = 0;
  double no_data = kMissing;
  double dry = kMissing;
};

class BandFile : public GridFile {
 public:
  /// Opens the raster at `address`. If `corners` is given, it sets the extent, for a format whose georeferencing GDAL
  /// does not always find.
  BandFile(const std::string& address, const std::string& path, const std::optional<Box>& corners = {})
      : path_(shown_path(path)) {
    // Stop GDAL from listing the folder to find sidecar files. With thousands of files, that takes longer than reading.
    const CPLConfigOptionSetter no_listing("GDAL_DISABLE_READDIR_ON_OPEN", "TRUE", false);
    dataset_ = open_raster(address);
    std::array<double, 6> place{};
    if (corners) {
      place = {corners->x_min,
               corners->width() / dataset_->GetRasterXSize(),
               0,
               corners->y_max,
               0,
               -corners->height() / dataset_->GetRasterYSize()};
    } else if (dataset_->GetRasterCount() == 0 || dataset_->GetGeoTransform(place.data()) != CE_None) {
      throw InputError(
          "{} is not georeferenced. Keep its .tfw or .hdr file beside it, or assign its extent, as with gdal_edit "
          "-a_ullr.",
          path_);
    }
    if (place[2] != 0 || place[4] != 0 || place[1] <= 0)
      throw InputError("{} is rotated or mirrored. Make it north-up first, as with gdalwarp.", path_);
    is_south_first_ = place[5] > 0;
    grid = {Crs(dataset_->GetSpatialRef()),
            {place[0], place[3] + (is_south_first_ ? place[5] * dataset_->GetRasterYSize() : 0)},
            {place[1], std::abs(place[5])},
            static_cast<std::size_t>(dataset_->GetRasterXSize()),
            static_cast<std::size_t>(dataset_->GetRasterYSize())};
    if (item_of(*dataset_, "INTERLEAVE", "IMAGE_STRUCTURE") == "PIXEL") bands_in_chunk = dataset_->GetRasterCount();
  }

  GDALDataset& dataset() const { return *dataset_; }

  void add_band(int number, FieldTime time, std::optional<Packing> packing = {}) {
    GDALRasterBand& band = *dataset_->GetRasterBand(number);
    int has_no_data = 0;
    const double no_data = band.GetNoDataValue(&has_no_data);
    numbers_.push_back(number);
    packings_.push_back(
        packing.value_or(Packing{band.GetScale(), band.GetOffset(), has_no_data != 0 ? no_data : kMissing}));
    bands.push_back(time);
  }

  void read(std::size_t first_band, std::size_t count, const Window& window, std::span<float> cells) const override {
    const auto columns = static_cast<int>(window.columns);
    const auto rows = static_cast<int>(window.rows);
    const auto top = static_cast<int>(is_south_first_ ? grid.rows - window.row - window.rows : window.row);
    std::vector<int> numbers(&numbers_[first_band], &numbers_[first_band] + count);
    const GdalErrors errors;
    if (dataset_->RasterIO(GF_Read, static_cast<int>(window.column), top, columns, rows, cells.data(), columns, rows,
                           GDT_Float32, static_cast<int>(count), numbers.data(), 0, 0, 0, nullptr) != CE_None) {
      throw InputError("{} is damaged{}. Download it again.", path_, errors.detail());
    }
    for (std::size_t band = 0; band < count; ++band) {
      // No block is read twice, so flush GDAL's block cache, which would only use up memory.
      dataset_->GetRasterBand(numbers[band])->FlushCache();
      const std::span<float> own = cells.subspan(band * window.size(), window.size());
      unpack(packings_[first_band + band], own);
      for (std::size_t row = 0; is_south_first_ && row < window.rows / 2; ++row) {
        std::ranges::swap_ranges(own.subspan(row * window.columns, window.columns),
                                 own.subspan((window.rows - 1 - row) * window.columns, window.columns));
      }
    }
  }

 private:
  static void unpack(const Packing& packing, std::span<float> cells) {
    const auto no_data = static_cast<float>(std::abs(packing.no_data) < 1e38 ? packing.no_data : kMissing);
    const auto dry = static_cast<float>(packing.dry);
    for (float& cell : cells) {
      const auto value = static_cast<float>(cell * packing.scale + packing.offset);
      cell = cell == no_data ? std::numeric_limits<float>::quiet_NaN() : cell == dry ? 0 : value;
    }
  }

  std::string path_;
  Dataset dataset_;
  bool is_south_first_ = false;
  std::vector<int> numbers_;
  std::vector<Packing> packings_;
};

std::chrono::seconds grib_seconds(GDALRasterBand& band, const char* key) {
  return std::chrono::seconds(CPLAtoGIntBig(item_of(band, key).c_str()));
}

/// Whether two GRIB bands are accumulations from the same forecast run that end at the same time. Both must use GRIB
/// product definition template 8 (a plain accumulation), because ensemble members, which use other templates, share
/// those times without being duplicates.
bool is_duplicate_accumulation(GDALRasterBand& one, GDALRasterBand& other) {
  constexpr const char* kPlainSum = "8";
  const auto is_same = [&](const char* key) { return item_of(one, key) == item_of(other, key); };
  return is_same("GRIB_VALID_TIME") && is_same("GRIB_REF_TIME") && is_same("GRIB_PDS_PDTN") &&
         item_of(one, "GRIB_PDS_PDTN") == kPlainSum;
}

FieldTime grib_time(GDALRasterBand& band) {
  const TimeSpan span{Time(grib_seconds(band, "GRIB_REF_TIME") + grib_seconds(band, "GRIB_FORECAST_SECONDS")),
                      Time(grib_seconds(band, "GRIB_VALID_TIME"))};
  return {span.end, span.start < span.end ? std::optional(span) : std::nullopt};
}

void add_grib_bands(BandFile& file, const std::string& path, const std::string& wanted) {
  // The name of a GRIB band's variable. GDAL appends the accumulation's length in hours to APCP (accumulated
  // precipitation), as in APCP06, so that suffix is stripped.
  const auto element_of = [](GDALRasterBand& band) {
    const std::string element = item_of(band, "GRIB_ELEMENT");
    return element.starts_with("APCP") ? "APCP" : element;
  };
  std::vector<std::string> names;
  std::vector<bool> is_rain;
  for (GDALRasterBand* band : file.dataset().GetBands()) {
    if (std::ranges::find(names, element_of(*band)) != names.end()) continue;
    names.push_back(element_of(*band));
    is_rain.push_back(has_word("APCP TP TPRATE", names.back()) || names.back().find("QPE") != std::string::npos);
  }
  file.variable = names[choose_variable(names, is_rain, wanted.starts_with("APCP") ? "APCP" : wanted, path)];
  file.stamps_mark_end = true;
  // For the same end time, NOAA's GFS forecasts give two accumulations: one since the last periodic reset, and one
  // since the start of the run. Keep the shorter one.
  std::vector<GDALRasterBand*> kept;
  for (GDALRasterBand* band : file.dataset().GetBands()) {
    if (element_of(*band) != file.variable) continue;
    const auto twin =
        std::ranges::find_if(kept, [band](GDALRasterBand* other) { return is_duplicate_accumulation(*band, *other); });
    if (twin == kept.end()) {
      kept.push_back(band);
    } else if (grib_seconds(*band, "GRIB_FORECAST_SECONDS") > grib_seconds(**twin, "GRIB_FORECAST_SECONDS")) {
      *twin = band;
    }
  }
  for (GDALRasterBand* band : kept) {
    file.unit = item_of(*band, "GRIB_UNIT");
    file.attributes["GRIB_IDS"] = item_of(*band, "GRIB_IDS");
    file.add_band(band->GetBand(), grib_time(*band));
  }
}

/// The attribute `name` from the `what` metadata of a data group in an ODIM HDF5 radar file, or else from the `what`
/// metadata of the group's parent dataset.
std::string odim_item(GDALDataset& file, const std::string& group, const std::string& name) {
  const std::string own = item_of(file, formatted("{}_what_{}", group, name));
  return own.empty() ? item_of(file, formatted("{}_what_{}", group.substr(0, group.find('_')), name)) : own;
}

/// The extent of an ODIM radar composite in its projected CRS. Empty if the file does not give its corners.
std::optional<Box> odim_corners(GDALDataset& file, const Crs& crs) {
  const Transform to_own(crs.unprojected(), crs);
  Box corners;
  for (const std::string corner : {"where_LL_", "where_UR_"}) {
    const std::string lon = item_of(file, corner + "lon");
    const std::string lat = item_of(file, corner + "lat");
    if (lon.empty() || lat.empty()) return {};
    corners.include(to_own({CPLAtof(lon.c_str()), CPLAtof(lat.c_str())}));
  }
  return corners;
}

}  // namespace

std::unique_ptr<GridFile> open_band_file(const std::string& path, const std::string& variable) {
  auto file = std::make_unique<BandFile>(path, path);
  GDALDataset& dataset = file->dataset();
  check_raster_length(dataset, shown_path(path));
  if (!item_of(*dataset.GetRasterBand(1), "GRIB_ELEMENT").empty()) {
    add_grib_bands(*file, path, variable);
    return file;
  }
  file->unit = dataset.GetRasterBand(1)->GetUnitType();
  if (file->unit.empty()) file->unit = item_of(*dataset.GetRasterBand(1), "units");
  for (GDALRasterBand* band : dataset.GetBands()) {
    const std::string converted = netcdf_band_date(dataset, band->GetBand());
    const std::optional<NameDate> date = date_in_name(converted.empty() ? band->GetDescription() : converted);
    file->add_band(band->GetBand(), {date ? std::optional(date->time) : std::nullopt});
  }
  return file;
}

std::unique_ptr<GridFile> open_odim_file(const std::string& path, const std::string& variable) {
  const std::array<const char*, 2> drivers{"HDF5", nullptr};
  const Dataset whole(GDALDataset::Open(path.c_str(), GDAL_OF_RASTER, drivers.data()));
  if (!whole || item_of(*whole, "what_object").empty()) return nullptr;
  if (!has_word("COMP IMAGE", item_of(*whole, "what_object")))
    throw InputError("{} holds polar scans, not a map. Pass a composite of rain.", shown_path(path));
  constexpr int kMostGroups = 9;
  std::vector<std::string> groups;
  std::vector<std::string> quantities;
  std::vector<bool> is_rain;
  for (int i = 0; i < kMostGroups * kMostGroups; ++i) {
    const std::string group = formatted("dataset{}_data{}", i / kMostGroups + 1, i % kMostGroups + 1);
    const std::string quantity =
        i % kMostGroups == 0 ? odim_item(*whole, group, "quantity") : item_of(*whole, group + "_what_quantity");
    if (quantity.empty()) continue;
    groups.push_back(group);
    quantities.push_back(quantity);
    is_rain.push_back(has_word("ACRR RATE", quantity));
  }
  const std::size_t chosen = choose_variable(quantities, is_rain, groups.size() > 1 ? variable : "", path);
  std::string inner = groups[chosen];
  std::ranges::replace(inner, '_', '/');
  const std::string projection = item_of(*whole, "where_projdef");
  const Crs crs = projection.starts_with('+') ? Crs::parse(projection) : Crs();
  auto file =
      std::make_unique<BandFile>(formatted("HDF5:\"{}\"://{}/data", path, inner), path, odim_corners(*whole, crs));
  file->grid.crs = crs;
  file->variable = quantities[chosen];
  file->unit = file->variable == "ACRR" ? "mm" : file->variable == "RATE" ? "mm/h" : file->variable;
  file->stamps_mark_end = true;

  const auto item = [&](const char* name) { return odim_item(*whole, groups[chosen], name); };
  const auto number = [&](const char* name, double usual) {
    return item(name).empty() ? usual : CPLAtof(item(name).c_str());
  };
  const std::optional<NameDate> nominal = date_in_name(item_of(*whole, "what_date") + item_of(*whole, "what_time"));
  const std::optional<NameDate> start = date_in_name(item("startdate") + item("starttime"));
  const std::optional<NameDate> end = date_in_name(item("enddate") + item("endtime"));
  FieldTime time{nominal ? std::optional(nominal->time) : std::nullopt};
  // Use the start and end times as the radar map's interval only for accumulated rain (ACRR). For a rain rate they are
  // the times of the radar scans, which do not cover the whole step.
  if (file->variable == "ACRR" && start && end && start->time < end->time)
    time = {end->time, {{start->time, end->time}}};
  file->add_band(1, time,
                 {{number("gain", 1), number("offset", 0), number("nodata", kMissing), number("undetect", kMissing)}});
  return file;
}

}  // namespace isohyet
