#include "isohyet/io/vector/read_catchments.h"

#include <ogrsf_frmts.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "isohyet/base/text.h"
#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/space/longitude.h"
#include "isohyet/space/overlay.h"

namespace isohyet {
namespace {

/// The index of the attribute field that holds the catchments' names. It is -1 if there is no suitable field, or if the
/// user chose the feature ID.
int catchment_name_field(OGRLayer& layer, const CatchmentSource& source) {
  const OGRFeatureDefn& definition = *layer.GetLayerDefn();
  if (!source.name_field.empty()) {
    const int field = definition.GetFieldIndex(source.name_field.c_str());
    if (field >= 0 || lowered(source.name_field) == lowered(layer.GetFIDColumn())) return field;
    std::vector<std::string> names;
    names.reserve(static_cast<std::size_t>(definition.GetFieldCount()));
    for (int i = 0; i < definition.GetFieldCount(); ++i) names.emplace_back(definition.GetFieldDefn(i)->GetNameRef());
    throw InputError("{} has no field \"{}\". Give {} one of its fields: {}.", source.address, source.name_field,
                     setting("catchment-field"), listed(names, 30));
  }
  for (const char* name :
       {"name", "catchment", "basin", "watershed", "subbasin", "nombre", "nome", "nom", "id", "code"}) {
    if (definition.GetFieldIndex(name) >= 0) return definition.GetFieldIndex(name);
  }
  for (int i = 0; i < definition.GetFieldCount(); ++i) {
    if (definition.GetFieldDefn(i)->GetType() == OFTString) return i;
  }
  return -1;
}

Ring closed_ring(const OGRLinearRing& line) {
  Ring ring;
  for (int i = 0; i < line.getNumPoints(); ++i) ring.push_back({line.getX(i), line.getY(i)});
  if (!ring.empty() && ring.front() != ring.back()) ring.push_back(ring.front());
  return ring;
}

Shape polygons_in(const OGRGeometry* geometry) {
  if (geometry == nullptr) return {};
  const std::unique_ptr<OGRGeometry> straight(geometry->getLinearGeometry());
  Shape shape;
  std::vector<const OGRGeometry*> pending{straight.get()};
  for (std::size_t next = 0; next < pending.size(); ++next) {
    const OGRwkbGeometryType type = wkbFlatten(pending[next]->getGeometryType());
    if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
      for (const OGRGeometry* part : *pending[next]->toGeometryCollection()) pending.push_back(part);
    } else if (type == wkbPolygon) {
      Polygon polygon;
      for (const OGRLinearRing* line : *pending[next]->toPolygon()) polygon.push_back(closed_ring(*line));
      if (polygon.empty() || polygon.front().size() < 4) continue;
      std::erase_if(polygon, [](const Ring& ring) { return ring.size() < 4; });
      shape.push_back(std::move(polygon));
    }
  }
  return shape;
}

/// Gives numbered names to catchments whose names are empty or repeated; the first use of a name keeps it. Names are
/// compared without case, because they become column names and some formats ignore case.
void make_names_distinct(std::vector<Catchment>& catchments, Progress& progress) {
  std::set<std::string> taken{"date"};
  std::vector<bool> keeps_name;
  keeps_name.reserve(catchments.size());
  for (const Catchment& catchment : catchments) {
    keeps_name.push_back(!catchment.name.empty() && taken.insert(lowered(catchment.name)).second);
  }
  std::vector<std::string> new_names;
  for (std::size_t i = 0; i < catchments.size(); ++i) {
    if (keeps_name[i]) continue;
    const std::string stem = catchments[i].name.empty() ? "catchment" : catchments[i].name;
    std::size_t number = catchments[i].name.empty() ? i + 1 : 2;
    while (!taken.insert(lowered(formatted("{}_{}", stem, number))).second) ++number;
    catchments[i].name = formatted("{}_{}", stem, number);
    new_names.push_back(catchments[i].name);
  }
  if (!new_names.empty()) {
    progress.warn(
        "Catchments with an empty or duplicate name were renamed: {}. {} chooses the field that holds the names.",
        listed(new_names), setting("catchment-field"));
  }
}

void repair_catchments(std::vector<Catchment>& catchments, Progress& progress) {
  std::vector<std::string> invalid;
  std::vector<std::string> empty;
  for (Catchment& catchment : catchments) {
    if (!is_valid(catchment.shape)) {
      catchment.shape = repaired(catchment.shape);
      invalid.push_back(catchment.name);
    }
    if (!(area(catchment.shape) > 0)) empty.push_back(catchment.name);
  }
  std::erase_if(catchments, [](const Catchment& catchment) { return !(area(catchment.shape) > 0); });
  if (catchments.empty()) return;
  if (!invalid.empty()) progress.warn("Invalid polygons were repaired: {}.", listed(invalid));
  if (!empty.empty()) progress.warn("Catchments with no area are left out: {}.", listed(empty));
}

void resolve_catchment_crs(CatchmentLayer& layer, const CatchmentSource& source, Progress& progress) {
  const Box box = layer.bounds();
  const bool fits_degrees = box.fits_degrees();
  if (source.crs.known()) layer.crs = source.crs;
  if (!layer.crs.known()) {
    if (!source.crs_if_none.known() || source.crs_if_none.geographic() != fits_degrees) {
      throw InputError("{} has no CRS. Give it with {}, such as EPSG:4326.", source.address, setting("catchments-crs"));
    }
    layer.crs = source.crs_if_none;
    progress.warn("{} has no CRS, and is taken to be in {}. If it is not, {}.", source.address, layer.crs.name(),
                  pass("catchments-crs"));
  }
  if (layer.crs.geographic() && !fits_degrees) {
    throw InputError("{} is said to be in {}, but ({}, {}) is not a longitude and latitude. Give its true CRS with {}.",
                     source.address, layer.crs.name(), box.x_max, box.y_max, setting("catchments-crs"));
  }
}

void unwrap_catchments(CatchmentLayer& layer, Progress& progress) {
  std::vector<std::string> names;
  for (Catchment& catchment : layer.catchments) {
    if (unwrap(catchment.shape, layer.crs, Edges::kAsDrawn)) names.push_back(catchment.name);
  }
  if (names.empty()) return;
  progress.note(
      "In these catchments, edges that span over half the globe are taken the short way round, across the edge of the "
      "map: {}.",
      listed(names));
}

void require_polygons(const CatchmentLayer& layer, const CatchmentSource& source) {
  if (std::ranges::all_of(layer.catchments, [](const Catchment& catchment) { return catchment.shape.empty(); })) {
    throw InputError("{} has no polygons. Give {} a polygon layer.", source.address, setting("catchments"));
  }
}

}  // namespace

CatchmentLayer read_catchments(const CatchmentSource& source, Progress& progress) {
  const VectorLayer opened = open_vector_layer(source.address, LayerKind::kPolygons);
  const int name_field = catchment_name_field(*opened.layer, source);
  CatchmentLayer layer{{}, Crs(opened.layer->GetSpatialRef())};
  // A GeoPackage layer with no CRS has a placeholder CRS whose name starts with "Undefined".
  if (layer.crs.name().starts_with("Undefined")) layer.crs = {};
  const GdalErrors errors;
  for (const OGRFeatureUniquePtr& feature : *opened.layer) {
    progress.advance(0);
    std::string name = name_field >= 0 ? std::string(trimmed(feature->GetFieldAsString(name_field))) : "";
    if (name_field < 0 && !source.name_field.empty()) name = std::to_string(feature->GetFID());
    layer.catchments.push_back({std::move(name), polygons_in(feature->GetGeometryRef())});
  }
  if (errors.failed()) {
    throw InputError("{} is damaged{}. Export the layer again.", source.address, errors.detail());
  }
  make_names_distinct(layer.catchments, progress);
  require_polygons(layer, source);
  resolve_catchment_crs(layer, source, progress);
  unwrap_catchments(layer, progress);
  repair_catchments(layer.catchments, progress);
  require_polygons(layer, source);
  return layer;
}

}  // namespace isohyet
