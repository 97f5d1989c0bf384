#include "isohyet/io/table/gdal_table.h"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <array>
#include <charconv>

#include "isohyet/base/text.h"
#include "isohyet/io/files/stated_unit.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table/decoding.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/xlsx_dates.h"

namespace isohyet {
namespace {

void append_text_cell(std::string& text, std::string_view cell) {
  const bool quoted = cell.find('"') != std::string_view::npos;
  if (quoted) text += '"';
  for (const char letter : cell) {
    if (letter == '"') text += '"';
    text += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
  }
  text += quoted ? "\"\t" : "\t";
}

template <typename Number>
void append_number_cell(std::string& text, Number value) {
  std::array<char, 400> digits;  // large enough for 1e308 in fixed notation
  const auto format = value != 0 && std::abs(value) < 1e-9 ? std::chars_format::scientific : std::chars_format::fixed;
  text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value, format).ptr) += '\t';
}

void append_field(std::string& text, const OGRFeature& feature, int index) {
  const OGRFieldDefn& field = *feature.GetFieldDefnRef(index);
  if (!feature.IsFieldSetAndNotNull(index)) {
    text += '\t';
  } else if (field.GetType() != OFTReal) {
    append_text_cell(text, feature.GetFieldAsString(index));
  } else if (field.GetSubType() == OFSTFloat32) {
    append_number_cell(text, static_cast<float>(feature.GetFieldAsDouble(index)));
  } else {
    append_number_cell(text, feature.GetFieldAsDouble(index));
  }
}

void append_point(Table& table, const OGRGeometry* geometry, std::size_t line) {
  if (geometry == nullptr || geometry->IsEmpty() != 0) {
    table.text += "\t\t\t";
    return;
  }
  if (wkbFlatten(geometry->getGeometryType()) == wkbMultiPoint && geometry->toMultiPoint()->getNumGeometries() == 1) {
    geometry = geometry->toMultiPoint()->getGeometryRef(0);
  }
  if (wkbFlatten(geometry->getGeometryType()) != wkbPoint) {
    throw InputError("{} is a {}, not a single point. Choose a point layer.", table.place(line),
                     geometry->getGeometryName());
  }
  const OGRPoint& point = *geometry->toPoint();
  for (const double value : {point.getX(), point.getY(), point.Is3D() != 0 ? point.getZ() : kMissing})
    append_number_cell(table.text, value);
}

void end_table_row(std::string& text) {
  if (text.ends_with('\t')) text.pop_back();
  text += '\n';
}

/// Whether any feature has a geometry. Some formats declare a geometry column even for a plain table of coordinates.
bool has_geometry(OGRLayer& layer) {
  if (layer.GetGeomType() == wkbNone) return false;
  for (const auto& feature : layer) {
    if (feature->GetGeometryRef() != nullptr) return true;
  }
  return false;
}

/// Whether the layer has a named feature-id column that is not among its fields. In a GeoPackage, that column is often
/// the only id that the gauges have.
bool has_named_feature_id(OGRLayer& layer) {
  return *layer.GetFIDColumn() != '\0' && layer.GetLayerDefn()->GetFieldIndex(layer.GetFIDColumn()) < 0;
}

void append_features(Table& table, OGRLayer& layer, bool with_feature_id, Progress& progress) {
  const GdalErrors errors;
  std::size_t line = 1;
  for (const auto& feature : layer) {
    for (int i = 0; i < feature->GetFieldCount(); ++i) append_field(table.text, *feature, i);
    if (with_feature_id) append_text_cell(table.text, std::to_string(feature->GetFID()));
    if (table.has_points) append_point(table, feature->GetGeometryRef(), line + 1);
    end_table_row(table.text);
    if (++line % 4096 == 0) progress.advance(0);
  }
  if (errors.failed()) throw InputError("{} cannot be read to its end{}.", table.name, errors.detail());
  simplify_typography(table.text);
}

std::vector<std::string> sheet_names(GDALDataset& workbook) {
  std::vector<std::string> names;
  for (OGRLayer* layer : workbook.GetLayers()) names.emplace_back(layer->GetName());
  return names;
}

/// The sheet that `sheet` names or, if `sheet` is empty, every sheet that holds a table.
std::vector<OGRLayer*> choose_sheets(GDALDataset& workbook, const std::string& path, const std::string& sheet,
                                     const std::string& flag) {
  if (!sheet.empty()) {
    OGRLayer* layer = workbook.GetLayerByName(sheet.c_str());
    if (layer == nullptr) layer = workbook.GetLayer(parse_count(sheet).value_or(0) - 1);
    if (layer == nullptr) {
      throw InputError("{} has no sheet {} ({}). It has: {}.", path, shown(sheet), setting(flag),
                       listed(sheet_names(workbook), 20));
    }
    return {layer};
  }
  std::vector<OGRLayer*> tables;
  for (OGRLayer* layer : workbook.GetLayers()) {
    if (workbook.GetLayerCount() == 1 || (layer->GetLayerDefn()->GetFieldCount() > 1 && layer->GetFeatureCount() > 1))
      tables.push_back(layer);
  }
  if (tables.empty()) throw StrayTable("{} is empty.", path);
  return tables;
}

/// Rewrites a workbook date from GDAL's form, "1990/01/31 00:00:00", as an ISO date, a time of day, or both. Other
/// cells are returned unchanged.
std::string plain_workbook_date(std::string_view cell, bool counts_from_1904) {
  const std::optional<Stamp> stamp =
      cell.size() >= 19 && cell[4] == '/' && cell[13] == ':' ? parse_date(cell) : std::nullopt;
  const std::optional<Time> written = stamp ? stamp->local_time() : std::nullopt;
  if (!written) return std::string(cell);
  // Serial dates are saved with few decimals, so round a time that is within a second of a whole minute.
  const Time minute = std::chrono::round<std::chrono::minutes>(*written);
  Time time = std::chrono::abs(minute - *written) <= std::chrono::seconds(1) ? minute : *written;
  const Time first_midnight = make_time(1899, 12, 31);
  if (time == first_midnight) return "24:00:00";
  if (time < first_midnight && time >= make_time(1899, 12, 30)) return iso_8601(time, true).substr(11);
  if (counts_from_1904) time += kDaysFrom1900To1904;
  return iso_8601(time, stamp_of(time).seconds != 0);
}

void write_dates_plainly(Table& table) {
  if (table.text.find(':') == std::string::npos) return;
  std::string text;
  RowCursor cursor(table);
  for (Row row; cursor.next(row); end_table_row(text)) {
    for (const std::string_view cell : row.cells)
      append_text_cell(text, plain_workbook_date(cell, table.counts_from_1904));
  }
  table.text = std::move(text);
}

std::vector<Table> read_chosen_sheets(const std::string& path, const std::string& sheet, const std::string& sheet_flag,
                                      bool only_one, Progress& progress) {
  // Ask GDAL for raw text cells: title rows and missing-value markers would mislead its guesses of header and types.
  const std::array<CPLConfigOptionSetter, 6> raw_cells{{{"OGR_XLSX_HEADERS", "DISABLE", false},
                                                        {"OGR_XLSX_FIELD_TYPES", "STRING", false},
                                                        {"OGR_ODS_HEADERS", "DISABLE", false},
                                                        {"OGR_ODS_FIELD_TYPES", "STRING", false},
                                                        {"OGR_XLS_HEADERS", "DISABLE", false},
                                                        {"OGR_XLS_FIELD_TYPES", "STRING", false}}};
  Dataset workbook = open_vector(path);  // open the original first, so that an error names the user's file
  const XlsxWithPlainDates plain(path);
  if (plain.path() != path) workbook = open_vector(plain.path());
  const GdalErrors errors;
  const std::vector<OGRLayer*> layers = choose_sheets(*workbook, path, sheet, sheet_flag);
  if (only_one && layers.size() > 1) {
    throw InputError("{} has several sheets ({}). Choose one with {}.", path, listed(sheet_names(*workbook), 20),
                     setting(sheet_flag));
  }
  std::vector<Table> tables;
  for (OGRLayer* layer : layers) {
    layer->GetLayerDefn();  // this call makes GDAL parse the sheet, which may raise errors
    if (errors.failed()) throw InputError("{} cannot be read whole{}. Save the sheet as CSV.", path, errors.detail());
    const bool several = workbook->GetLayerCount() > 1;
    Table& table = tables.emplace_back(Table{.name = several ? formatted("{}, sheet {}", path, layer->GetName()) : path,
                                             .delimiter = '\t',
                                             .origin = Table::Origin::kWorkbook,
                                             .sheet = several ? layer->GetName() : "",
                                             .counts_from_1904 = plain.counts_from_1904(),
                                             .only_sheet = several ? "" : layer->GetName()});
    append_features(table, *layer, false, progress);
    write_dates_plainly(table);
  }
  return tables;
}

}  // namespace

Table read_workbook(const std::string& path, const std::string& sheet, const std::string& sheet_flag,
                    Progress& progress) {
  return std::move(read_chosen_sheets(path, sheet, sheet_flag, true, progress).front());
}

std::vector<Table> read_sheets(const std::string& path, const std::string& sheet, const std::string& sheet_flag,
                               Progress& progress) {
  return read_chosen_sheets(path, sheet, sheet_flag, false, progress);
}

Table read_layer(const std::string& address, LayerKind kind, Progress& progress) {
  const VectorLayer source = open_vector_layer(address, kind);
  OGRLayer& layer = *source.layer;
  Table table{.name = address,
              .delimiter = '\t',
              .origin = Table::Origin::kLayer,
              .has_points = kind == LayerKind::kPoints && has_geometry(layer)};
  if (const char* unit = layer.GetMetadataItem(kUnitMetadataItem)) table.unit = unit;
  const OGRFeatureDefn& fields = *layer.GetLayerDefn();
  for (int i = 0; i < fields.GetFieldCount(); ++i) append_text_cell(table.text, fields.GetFieldDefn(i)->GetNameRef());
  const bool with_feature_id = table.has_points && has_named_feature_id(layer);
  if (with_feature_id) append_text_cell(table.text, layer.GetFIDColumn());
  if (table.has_points) {
    table.text += "geometry x\tgeometry y\tgeometry z\t";
    const OGRSpatialReference* reference = layer.GetSpatialRef();
    // A GeoPackage must name a CRS, and uses two "Undefined ..." placeholders to mean that there is none.
    const char* name = reference != nullptr ? reference->GetName() : nullptr;
    if (name == nullptr || !lowered(name).starts_with("undefined")) table.crs = Crs(reference);
  }
  end_table_row(table.text);
  append_features(table, layer, with_feature_id, progress);
  return table;
}

}  // namespace isohyet
