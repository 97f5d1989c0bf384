#include "isohyet/io/raster/netcdf_writer.h"

#include <gdal_priv.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <stdexcept>

#include "isohyet/base/depth_unit.h"
#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/io/raster/cf_mapping.h"
#include "isohyet/io/raster/netcdf_time.h"

namespace isohyet {
namespace {

using Array = std::shared_ptr<GDALMDArray>;
using DimensionHandle = std::shared_ptr<GDALDimension>;
using Attributes = std::map<std::string, std::string>;

struct Variable {
  std::string name;
  Attributes attributes;
};

Variable variable_for(const RasterDescription& description) {
  const std::string depth = "lwe_thickness_of_precipitation_amount";
  Variable variable{lowered(description.quantity), {{"long_name", description.quantity}}};
  std::ranges::replace(variable.name, ' ', '_');
  std::ranges::replace(variable.name, '-', '_');
  // CF requires a variable's name to start with a letter, and its unit to be known to UDUNITS. So a percentage gets a
  // fixed name, and the dimensionless SPI gets the unit "1".
  if (description.unit == "percent") variable.name = "percent_of_normal";
  variable.attributes["units"] = description.unit.empty() || description.unit == "SPI" ? "1" : description.unit;
  if (description.unit != "mm" && description.unit != kInches.name) return variable;
  const bool is_error = description.quantity.starts_with("standard error");
  variable.name = is_error ? "rain_standard_error" : "rain";
  for (const std::string bound : {"lower", "upper"}) {
    if (description.quantity.starts_with(bound)) variable.name = "rain_" + bound;
  }
  variable.attributes["standard_name"] = is_error ? depth + " standard_error" : depth;
  if (description.bands.front().dated) variable.attributes["cell_methods"] = "time: sum";
  if (description.bands.front().mean_over_years)
    variable.attributes["cell_methods"] = "time: sum within years time: mean over years";
  if (!description.bands.front().dated) variable.attributes[kBandNamesAttribute] = joined_band_names(description.bands);
  return variable;
}

CPLStringList storage_options(const std::vector<std::string>& given) {
  CPLStringList options;
  options.SetNameValue("COMPRESS", "DEFLATE").SetNameValue("ZLEVEL", "1");
  for (const std::string& option : given) {
    const std::string text = lowered(option);
    if (text == "compress=none") {
      options.SetNameValue("COMPRESS", nullptr);
    } else if (text.size() == 8 && text.starts_with("zlevel=") && text.back() >= '1' && text.back() <= '9') {
      options.SetNameValue("ZLEVEL", text.substr(7).c_str());
    } else if (text != "compress=deflate") {
      throw InputError("{} {}: NetCDF takes only COMPRESS=NONE or DEFLATE, and ZLEVEL=1 to 9.", setting("co"), option);
    }
  }
  return options;
}

class NetCdf : public RasterSink {
 public:
  NetCdf(const std::filesystem::path& path, const RasterDescription& description, CPLStringList options)
      : target_(final_path(path)), members_(description.members) {
    register_gdal_drivers();
    GDALDriver* driver = GetGDALDriverManager()->GetDriverByName("netCDF");
    if (driver == nullptr) throw InputError("This build of GDAL cannot write NetCDF. End the output's name in .tif.");
    const GdalErrors errors;
    dataset_.reset(driver->CreateMultiDimensional(to_utf8(path).c_str(), nullptr,
                                                  CPLStringList().SetNameValue("CONVENTIONS", "CF-1.8").List()));
    errors.check_written(target_);
    require(dataset_ != nullptr);
    root_ = dataset_->GetRootGroup();
    describe(*root_, {{"title", "Interpolated " + description.quantity}, {"source", "Isohyet"}});

    const Grid& grid = description.grid;
    const BandLabel& first = description.bands.front();
    std::vector<DimensionHandle> dimensions;
    if (first.dated || first.mean_over_years) {
      dimensions.push_back(add_time(description.bands));
    } else if (description.bands.size() > 1) {
      dimensions.push_back(
          add_numbering({"band", {{"long_name", formatted("place in {}", kBandNamesAttribute)}, {"units", "1"}}},
                        description.bands.size()));
    }
    if (members_ > 0)
      dimensions.push_back(add_numbering({"member", {{"standard_name", "realization"}, {"units", "1"}}}, members_));
    dimensions.push_back(add_axis(grid, false));
    dimensions.push_back(add_axis(grid, true));
    std::string chunk = formatted("{},{}", std::min(grid.rows, kBlockSide), std::min(grid.columns, kBlockSide));
    for (std::size_t i = 2; i < dimensions.size(); ++i) chunk.insert(0, "1,");
    options.SetNameValue("BLOCKSIZE", chunk.c_str());
    const Variable variable = variable_for(description);
    values_ =
        root_->CreateMDArray(variable.name, dimensions, GDALExtendedDataType::Create(GDT_Float32), options.List());
    require(values_ && values_->SetNoDataValue(static_cast<double>(kNoData)));
    describe(*values_, variable.attributes);
    if (grid.crs.on_earth()) add_grid_mapping(*grid.crs.reference());
    errors.check_written(target_);
  }

  void write(std::size_t band, const Window& window, std::span<const float> values) override {
    const std::array<GUInt64, 4> start{members_ > 0 ? band / members_ : 0, members_ > 0 ? band % members_ : band,
                                       window.row, window.column};
    const std::array<std::size_t, 4> count{1, 1, window.rows, window.columns};
    const std::size_t first = start.size() - values_->GetDimensionCount();
    const GdalErrors errors;
    const bool written =
        values_->Write(&start[first], &count[first], nullptr, nullptr, values_->GetDataType(), values.data());
    errors.check_written(target_);
    require(written);
  }

  void close() override {
    // Release the NetCDF array and root group before closing, because GDAL keeps the file open while either exists.
    values_.reset();
    root_.reset();
    close_written(std::move(dataset_), target_);
  }

 private:
  void require(bool done) const {
    if (!done) throw_write_failure(target_);
  }

  void describe(GDALIHasAttribute& owner, const Attributes& attributes) const {
    for (const auto& [name, value] : attributes) {
      const auto attribute = owner.CreateAttribute(name, {}, GDALExtendedDataType::CreateString());
      require(attribute && attribute->Write(value.c_str()));
    }
  }

  DimensionHandle add_dimension(const std::string& name, const std::string& type, std::size_t size) const {
    DimensionHandle dimension = root_->CreateDimension(name, type, {}, size);
    require(dimension != nullptr);
    return dimension;
  }

  void add_numbers(const Variable& variable, const std::vector<DimensionHandle>& dimensions,
                   const std::vector<double>& numbers) const {
    const Array array = root_->CreateMDArray(variable.name, dimensions, GDALExtendedDataType::Create(GDT_Float64));
    require(array != nullptr);
    describe(*array, variable.attributes);
    const std::array<GUInt64, 2> start{};
    const std::array<std::size_t, 2> count{dimensions.front()->GetSize(), dimensions.back()->GetSize()};
    require(array->Write(start.data(), count.data(), nullptr, nullptr, array->GetDataType(), numbers.data()));
  }

  /// Adds the time dimension with its coordinate and bounds. A step is dated by its start, as in the output tables.
  /// Means over years, such as the mean January, are written as CF climatological statistics, all dated within the
  /// first twelve months, because a coordinate must be monotonic.
  DimensionHandle add_time(std::span<const BandLabel> bands) const {
    const bool are_means = bands.front().mean_over_years;
    const std::string bounds_name = are_means ? "climatology_bounds" : "time_bnds";
    const CfTime clock = CfTime::of(bands);
    std::vector<double> starts;
    std::vector<double> bounds;
    for (const BandLabel& band : bands) {
      const Time in_first_year = StepSequence{bands.front().start, {.months = 1}}.start(
          (month_of(band.start) - month_of(bands.front().start) + 12) % 12);
      starts.push_back(clock.value(are_means ? in_first_year : band.start));
      bounds.insert(bounds.end(), {clock.value(band.start), clock.value(band.end)});
    }
    DimensionHandle time = add_dimension("time", GDAL_DIM_TYPE_TEMPORAL, bands.size());
    add_numbers({"time",
                 {{"standard_name", "time"},
                  {"long_name", "start of the step"},
                  {"axis", "T"},
                  {"units", clock.units()},
                  {"calendar", "proleptic_gregorian"},
                  {are_means ? "climatology" : "bounds", bounds_name}}},
                {time}, starts);
    // Ordinary time bounds inherit their units and calendar from the time coordinate, but climatology bounds need their
    // own. They must also be marked as coordinates, or GDAL takes them for a second raster and then opens neither.
    const Attributes own{{"units", clock.units()}, {"calendar", "proleptic_gregorian"}, {"coordinates", bounds_name}};
    add_numbers({bounds_name, are_means ? own : Attributes()}, {time, add_dimension("nv", {}, 2)}, bounds);
    return time;
  }

  DimensionHandle add_numbering(const Variable& variable, std::size_t count) const {
    std::vector<double> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 1.0);
    DimensionHandle dimension = add_dimension(variable.name, {}, count);
    add_numbers(variable, {dimension}, numbers);
    return dimension;
  }

  /// Returns false if GDAL cannot write this CRS as a CF grid mapping.
  bool let_gdal_write_mapping(const OGRSpatialReference& crs) const {
    const GdalErrors ignored;
    try {
      return values_->SetSpatialRef(&crs);
    } catch (const std::logic_error&) {
      return false;  // GDAL 3.10 throws for some projections that CF lacks, such as Krovak and Equal Earth.
    }
  }

  /// Records the CRS as a CF grid mapping. GDAL writes it where it can, and mapping_that_gdal_lacks() supplies the
  /// parameters that GDAL gets wrong or omits. Any other CRS is written as WKT alone, which GDAL and pyproj read.
  void add_grid_mapping(const OGRSpatialReference& crs) const {
    const std::optional<CfMapping> own = mapping_that_gdal_lacks(crs);
    if (!own && let_gdal_write_mapping(crs)) return;
    char* text = nullptr;
    const GdalErrors ignored;
    // Prefer WKT 1, which is all that older readers know, and use WKT 2 for a CRS that WKT 1 cannot express.
    if (crs.exportToWkt(&text) != OGRERR_NONE) {
      CPLFree(text);
      crs.exportToWkt(&text, CPLStringList().SetNameValue("FORMAT", "WKT2").List());
    }
    const std::string wkt = text;
    CPLFree(text);
    const Array mapping = root_->CreateMDArray("crs", {}, GDALExtendedDataType::Create(GDT_Int32));
    require(mapping != nullptr);
    describe(*mapping, {{"long_name", "CRS definition"}, {"crs_wkt", wkt}, {"spatial_ref", wkt}});
    describe(*values_, {{"grid_mapping", "crs"}});
    if (!own) return;
    describe(*mapping, {{"grid_mapping_name", own->name}});
    for (const auto& [name, values] : own->parameters) {
      const auto attribute = mapping->CreateAttribute(name, {values.size()}, GDALExtendedDataType::Create(GDT_Float64));
      require(attribute && attribute->Write(values.data(), values.size()));
    }
  }

  DimensionHandle add_axis(const Grid& grid, bool is_x) const {
    const std::string letter = is_x ? "x" : "y";
    Variable variable{letter, {{"axis", is_x ? "X" : "Y"}}};
    if (grid.crs.geographic()) {
      variable.name = is_x ? "lon" : "lat";
      variable.attributes["standard_name"] = is_x ? "longitude" : "latitude";
      variable.attributes["units"] = is_x ? "degrees_east" : "degrees_north";
    } else {
      const double metres = grid.crs.metres_per_unit();
      variable.attributes["standard_name"] = formatted("projection_{}_coordinate", letter);
      variable.attributes["units"] = metres == 1 ? "m" : formatted("{} m", significant(metres, 15));
    }
    std::vector<double> centres(is_x ? grid.columns : grid.rows);
    for (std::size_t i = 0; i < centres.size(); ++i)
      centres[i] = is_x ? grid.centre_of(i, 0).x : grid.centre_of(0, i).y;
    // Leave the dimension's type empty, or GDAL would overwrite these attributes with its own.
    DimensionHandle axis = add_dimension(variable.name, {}, centres.size());
    add_numbers(variable, {axis}, centres);
    return axis;
  }

  std::filesystem::path target_;
  std::size_t members_;
  Dataset dataset_;
  std::shared_ptr<GDALGroup> root_;
  Array values_;
};

}  // namespace

std::unique_ptr<RasterSink> create_netcdf(const std::filesystem::path& path, const RasterDescription& description,
                                          const std::vector<std::string>& creation_options) {
  return std::make_unique<NetCdf>(path, description, storage_options(creation_options));
}

}  // namespace isohyet
