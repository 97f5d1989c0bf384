#include "isohyet/io/vector/vector_writer.h"

#include <ogrsf_frmts.h>

#include <algorithm>

#include "isohyet/base/errors.h"
#include "isohyet/base/missing.h"
#include "isohyet/base/text.h"
#include "isohyet/io/table_output/table_writer.h"
#include "isohyet/io/vector/vector_output.h"

namespace isohyet {
namespace {

template <typename Line>
Line* new_line(const std::vector<Point>& points) {
  auto line = std::make_unique<Line>();
  for (const Point& point : points) line->addPoint(point.x, point.y);
  return line.release();
}

std::unique_ptr<OGRGeometry> to_ogr(const Point& point) { return std::make_unique<OGRPoint>(point.x, point.y); }

std::unique_ptr<OGRGeometry> to_ogr(const Lines& lines) {
  auto geometry = std::make_unique<OGRMultiLineString>();
  for (const std::vector<Point>& part : lines.parts) geometry->addGeometryDirectly(new_line<OGRLineString>(part));
  return geometry;
}

std::unique_ptr<OGRGeometry> to_ogr(const Shape& shape) {
  auto geometry = std::make_unique<OGRMultiPolygon>();
  for (const Polygon& polygon : shape) {
    auto part = std::make_unique<OGRPolygon>();
    for (const Ring& ring : polygon) part->addRingDirectly(new_line<OGRLinearRing>(ring));
    geometry->addGeometryDirectly(part.release());
  }
  return geometry;
}

OGRLayer* create_feature_layer(GDALDataset& dataset, const std::string& name, const std::string& extension,
                               const FeatureLayer& layer) {
  CPLStringList options;
  if (extension == ".gpkg") options.AddString("OVERWRITE=YES");
  if (extension == ".shp") options.AddString("ENCODING=UTF-8");
  if (extension == ".csv") options.AddString("GEOMETRY=AS_WKT");
  const auto release = [](OGRSpatialReference* reference) { reference->Release(); };
  const std::unique_ptr<OGRSpatialReference, decltype(release)> reference(
      layer.crs.known() ? layer.crs.reference()->Clone() : nullptr);
  constexpr std::array kGeometries{wkbPoint, wkbMultiLineString, wkbMultiPolygon};
  OGRLayer* created = dataset.CreateLayer(name.c_str(), reference.get(),
                                          kGeometries[static_cast<std::size_t>(layer.geometry)], options.List());
  for (const Field& field : layer.fields) {
    constexpr std::array kTypes{OFTString, OFTReal, OFTInteger64};
    OGRFieldDefn definition(field.name.c_str(), kTypes[static_cast<std::size_t>(field.type)]);
    if (created == nullptr || created->CreateField(&definition) != OGRERR_NONE) return nullptr;
  }
  return created;
}

bool write_feature(OGRLayer& layer, const Feature& feature, bool for_spreadsheet) {
  OGRFeature written(layer.GetLayerDefn());
  written.SetGeometryDirectly(
      std::visit([](const auto& geometry) { return to_ogr(geometry); }, feature.geometry).release());
  // Write the feature's values to the layer's last attribute fields, because some GDAL drivers add fields of their own
  // at the start.
  int field = written.GetFieldCount() - static_cast<int>(feature.values.size());
  for (const auto& value : feature.values) {
    if (const auto* text = std::get_if<std::string>(&value)) {
      written.SetField(field, (for_spreadsheet && spreadsheet_would_run(*text) ? "'" + *text : *text).c_str());
    } else if (is_missing(std::get<double>(value))) {
      written.SetFieldNull(field);
    } else {
      written.SetField(field, std::get<double>(value));
    }
    ++field;
  }
  return layer.CreateFeature(&written) == OGRERR_NONE;
}

}  // namespace

void write_layer(StagedFile& file, const std::string& layer_name, const FeatureLayer& layer) {
  const std::string extension = lowered(to_utf8(file.target().extension()));
  write_vector_file(file.path(), [&](GDALDataset& dataset) {
    OGRLayer* created = create_feature_layer(dataset, layer_name.empty() ? to_utf8(file.target().stem()) : layer_name,
                                             extension, layer);
    return created != nullptr && std::ranges::all_of(layer.features, [&](const Feature& feature) {
             return write_feature(*created, feature, extension == ".csv" || extension == ".ods");
           });
  });
}

}  // namespace isohyet
