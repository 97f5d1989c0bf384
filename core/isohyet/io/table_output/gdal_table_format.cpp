#include <fast_float/fast_float.h>
#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <set>
#include <variant>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/io/files/stated_unit.h"
#include "isohyet/io/table_output/table_format.h"
#include "isohyet/io/vector/vector_output.h"

namespace isohyet {
namespace {

struct FormatCapacity {
  std::size_t columns;
  std::size_t rows;
};

FormatCapacity capacity_of(const std::string& extension) {
  // GDAL reads at most 2000 columns of a spreadsheet.
  if (extension == ".xlsx" || extension == ".ods") return {2000, 1'048'575};
  return {extension == ".dbf" || extension == ".shp" ? 255U : 1998U, SIZE_MAX};
}

/// Writes a table through a GDAL vector driver. It buffers all the cells until close(), because each column's type must
/// be known before the first row is written.
class GdalTableFormat : public TableWriter::Format {
 public:
  GdalTableFormat(const std::filesystem::path& path, std::vector<std::string> columns, std::string layer_name,
                  std::string unit)
      : path_(path),
        extension_(lowered(to_utf8(path.extension()))),
        columns_(std::move(columns)),
        layer_name_(std::move(layer_name)),
        unit_(std::move(unit)),
        holds_text_(columns_.size()),
        capacity_(capacity_of(extension_)) {
    if (columns_.size() > capacity_.columns) refuse(counted(capacity_.columns, "column"));
  }

  void text(std::string_view value) override {
    if (!value.empty()) holds_text_[cells_.size() % columns_.size()] = true;
    cells_.emplace_back(formula_escaped(value));
  }
  void number(double value, int decimals) override {
    std::string digits;
    append_number(digits, value, decimals);
    fast_float::from_chars(digits.data(), digits.data() + digits.size(), value);
    cells_.push_back(digits.empty() ? Cell(std::string()) : Cell(value));
  }
  void end_row() override {
    cells_.resize(++rows_ * columns_.size(), std::string());
    if (rows_ > capacity_.rows) refuse(counted(capacity_.rows, "row"));
  }
  void close() override {
    write_vector_file(path_, [this](GDALDataset& dataset) {
      OGRLayer* layer = create_layer(dataset, extension_ == ".gpkg");
      return layer != nullptr && write_rows(*layer);
    });
  }

 private:
  using Cell = std::variant<std::string, double>;

  [[noreturn]] void refuse(const std::string& most) const {
    throw InputError("{}: this format holds at most {}. Write a .csv file.", to_utf8(final_path(path_)), most);
  }
  /// Escapes text that would become a spreadsheet formula. GDAL writes text as plain text, except that in an .ods file
  /// it treats the prefix "of:=" as a formula.
  std::string formula_escaped(std::string_view value) const {
    return formatted("{}{}", extension_ == ".ods" && value.starts_with("of:=") ? "'" : "", value);
  }
  OGRLayer* create_layer(GDALDataset& dataset, bool database) const {
    CPLStringList options;
    if (database) options.AddString("OVERWRITE=YES").AddString("FID=isohyet_row");
    if (extension_ == ".dbf" || extension_ == ".shp") options.AddString("ENCODING=UTF-8");
    OGRLayer* layer = dataset.CreateLayer(layer_name_.c_str(), nullptr, wkbNone, options.List());
    if (layer != nullptr && database && !unit_.empty()) layer->SetMetadataItem(kUnitMetadataItem, unit_.c_str());
    std::set<std::string> taken;
    for (std::size_t i = 0; layer != nullptr && i < columns_.size(); ++i) {
      std::string name = formula_escaped(columns_[i]);
      while (!taken.insert(database ? lowered(name) : name).second) name += '_';  // SQL ignores letter case
      OGRFieldDefn field(name.c_str(), holds_text_[i] ? OFTString : OFTReal);
      if (layer->CreateField(&field) != OGRERR_NONE) return nullptr;
    }
    return layer;
  }
  bool write_rows(OGRLayer& layer) const {
    for (std::size_t row = 0; row < rows_; ++row) {
      OGRFeature feature(layer.GetLayerDefn());
      for (std::size_t i = 0; i < columns_.size(); ++i) {
        const Cell& cell = cells_[row * columns_.size() + i];
        if (const auto* value = std::get_if<double>(&cell)) {
          feature.SetField(static_cast<int>(i), *value);
        } else if (!std::get<std::string>(cell).empty()) {
          feature.SetField(static_cast<int>(i), std::get<std::string>(cell).c_str());
        }
      }
      if (layer.CreateFeature(&feature) != OGRERR_NONE) return false;
    }
    return true;
  }

  std::filesystem::path path_;
  std::string extension_;
  std::vector<std::string> columns_;
  std::string layer_name_;
  std::string unit_;
  std::vector<bool> holds_text_;
  FormatCapacity capacity_;
  std::vector<Cell> cells_;
  std::size_t rows_ = 0;
};

}  // namespace

std::unique_ptr<TableWriter::Format> make_gdal_table(const std::filesystem::path& path,
                                                     const std::vector<std::string>& columns,
                                                     const std::string& layer_name, const std::string& unit) {
  return std::make_unique<GdalTableFormat>(path, columns, layer_name, unit);
}

}  // namespace isohyet
