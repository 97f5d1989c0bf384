#include "isohyet/io/grid/array_crs.h"

#include <gdal_priv.h>

#include <array>

#include "isohyet/io/table/words.h"

namespace isohyet {
namespace {

/// The rotated-pole CRS that a CF grid mapping defines, or an unknown CRS for any other mapping. GDAL reads such a
/// mapping only if it states the Earth's radius, although the rotation does not need one.
Crs rotated_pole(const GDALMDArray& mapping) {
  const auto latitude = mapping.GetAttribute("grid_north_pole_latitude");
  const auto longitude = mapping.GetAttribute("grid_north_pole_longitude");
  const auto turn = mapping.GetAttribute("north_pole_grid_longitude");
  if (!latitude || !longitude) return {};
  OGRSpatialReference reference;
  reference.SetGeogCS("unknown", "unknown", "Sphere", 6'371'229, 0);
  const OGRErr error = reference.SetDerivedGeogCRSWithPoleRotationNetCDFCFConvention(
      "Rotated pole", latitude->ReadAsDouble(), longitude->ReadAsDouble(), turn ? turn->ReadAsDouble() : 0);
  return error == OGRERR_NONE ? Crs(&reference) : Crs();
}

}  // namespace

Crs stated_crs(const GDALMDArray& array, GDALGroup& group, GDALGroup& root) {
  // Collect the attributes that may state a CRS: the file's own, and those of every scalar variable, because some files
  // define a CRS in such a variable but do not link the rain variable to it.
  std::vector<std::shared_ptr<GDALAttribute>> attributes = root.GetAttributes();
  const std::array<const char*, 2> all{"SHOW_ALL=YES", nullptr};
  for (const std::string& name : group.GetMDArrayNames(all.data())) {
    const auto mapping = group.OpenMDArray(name);
    if (!mapping || mapping->GetTotalElementsCount() > 1) continue;
    if (Crs rotated = rotated_pole(*mapping); rotated.known()) return rotated;
    for (const auto& attribute : mapping->GetAttributes()) attributes.insert(attributes.begin(), attribute);
  }
  if (const auto reference = array.GetSpatialRef()) return Crs(reference.get());
  for (const auto& attribute : attributes) {
    if (!has_word("crs_wkt spatial_ref proj_string proj4 proj4string proj4_params projdef", attribute->GetName()))
      continue;
    const char* text = attribute->ReadAsString();
    OGRSpatialReference reference;
    if (text != nullptr &&
        reference.SetFromUserInput(text, OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) == OGRERR_NONE)
      return Crs(&reference);
  }
  return {};
}

}  // namespace isohyet
