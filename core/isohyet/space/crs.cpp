#include "isohyet/space/crs.h"

#include <cpl_error.h>
#include <ogr_spatialref.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <mutex>
#include <numbers>
#include <vector>

#include "isohyet/base/errors.h"
#include "isohyet/base/missing.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

// Guards every OGRSpatialReference: even its const methods write to internal caches, so they are not thread-safe.
std::mutex& reference_mutex() {
  static std::mutex mutex;
  return mutex;
}

}  // namespace

struct Crs::State {
  OGRSpatialReference reference;
  bool geographic = false;
  double metres_per_unit = 1;
};

Crs::Crs(const OGRSpatialReference* reference) {
  const std::scoped_lock lock(reference_mutex());
  if (reference == nullptr || reference->IsEmpty()) return;
  auto state = std::make_shared<State>();
  state->reference = *reference;
  state->reference.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  state->geographic = reference->IsGeographic() != 0;
  state->metres_per_unit =
      state->geographic ? reference->GetAngularUnits() * reference->GetSemiMajor() : reference->GetLinearUnits();
  state_ = std::move(state);
}

Crs Crs::parse(const std::string& definition) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const bool bare_code = !definition.empty() && definition.find_first_not_of("0123456789") == std::string::npos;
  const std::string text = bare_code ? "EPSG:" + definition : definition;
  const std::array<const char*, 2> options{"ALLOW_NETWORK_ACCESS=NO", nullptr};
  OGRSpatialReference reference;
  if (reference.SetFromUserInput(text.c_str(), options.data()) != OGRERR_NONE || reference.IsEmpty()) {
    throw InputError("\"{}\" is not a known CRS. Give a code such as EPSG:4326, or WKT.", definition);
  }
  return Crs(&reference);
}

Crs Crs::wgs84() {
  // Leaked on purpose: PROJ's context may already be gone when static objects are destroyed at exit.
  static const Crs* const crs = new Crs(parse("EPSG:4326"));
  return *crs;
}

bool Crs::geographic() const { return known() && state_->geographic; }

bool Crs::on_earth() const {
  const std::scoped_lock lock(reference_mutex());
  return geographic() || (known() && state_->reference.IsProjected() != 0);
}

Crs Crs::unprojected() const {
  if (geographic() || !on_earth()) return *this;
  OGRSpatialReference base;
  {
    const std::scoped_lock lock(reference_mutex());
    base.CopyGeogCSFrom(&state_->reference);
  }
  return Crs(&base);
}

double Crs::metres_per_unit() const { return known() ? state_->metres_per_unit : 1; }

double Crs::degrees_per_unit() const {
  if (!geographic()) return 1;
  const std::scoped_lock lock(reference_mutex());
  // CRS definitions give radians per degree to few digits. Round the result so that a full circle is exactly 360.
  return std::round(state_->reference.GetAngularUnits() * 180e6 / std::numbers::pi) / 1e6;
}

double Crs::metres_per_height_unit() const {
  const std::scoped_lock lock(reference_mutex());
  return known() && state_->reference.IsVertical() != 0 ? state_->reference.GetTargetLinearUnits("VERT_CS") : 0;
}

std::string Crs::projection_name() const {
  const std::scoped_lock lock(reference_mutex());
  if (!known() || state_->reference.IsProjected() == 0) return {};
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const char* method = state_->reference.GetAttrValue("PROJECTION");
  std::string name = method != nullptr ? method : "";
  std::ranges::replace(name, '_', ' ');
  return name;
}

std::string Crs::name() const {
  if (!known()) return "no CRS";
  std::string name = stated_name();
  if (!name.empty() && name != "unknown" && name != "unnamed") return name;
  const std::string projection = projection_name();
  return projection.empty() ? "a custom CRS" : formatted("a custom CRS ({})", projection);
}

std::string Crs::stated_name() const {
  const std::scoped_lock lock(reference_mutex());
  const char* authority = state_->reference.GetAuthorityName(nullptr);
  const char* code = state_->reference.GetAuthorityCode(nullptr);
  if (authority != nullptr && code != nullptr) return formatted("{}:{}", authority, code);
  const char* name = state_->reference.GetName();
  return name != nullptr ? name : "";
}

std::string Crs::wkt() const {
  if (!known()) return {};
  const std::scoped_lock lock(reference_mutex());
  const std::array<const char*, 2> options{"FORMAT=WKT2_2019", nullptr};
  char* text = nullptr;
  state_->reference.exportToWkt(&text, options.data());
  std::string result = text != nullptr ? text : "";
  CPLFree(text);
  return result;
}

const OGRSpatialReference* Crs::reference() const { return known() ? &state_->reference : nullptr; }

bool Crs::operator==(const Crs& other) const {
  if (state_ == other.state_) return true;
  if (!known() || !other.known()) return false;
  const std::scoped_lock lock(reference_mutex());
  return state_->reference.IsSame(&other.state_->reference) != 0;
}

struct Transform::State {
  std::mutex mutex;
  std::unique_ptr<OGRCoordinateTransformation> transformation;
};

Transform::Transform(const Crs& from, const Crs& to) {
  if (from == to) return;
  state_ = std::make_shared<State>();
  if (from.known() && to.known()) {
    const std::scoped_lock lock(reference_mutex());
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    state_->transformation.reset(OGRCreateCoordinateTransformation(from.reference(), to.reference()));
  }
  if (!state_->transformation) {
    throw InputError("Coordinates cannot be converted from {} to {}. Check that every layer has the correct CRS.",
                     from.name(), to.name());
  }
}

void Transform::apply(std::span<Point> points) const {
  if (is_identity() || points.empty()) return;
  std::vector<double> x(points.size());
  std::vector<double> y(points.size());
  std::vector<int> converted(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    x[i] = points[i].x;
    y[i] = points[i].y;
  }
  {
    const std::scoped_lock lock(state_->mutex);
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    state_->transformation->Transform(static_cast<int>(points.size()), x.data(), y.data(), nullptr, converted.data());
  }
  for (std::size_t i = 0; i < points.size(); ++i) {
    const bool valid = converted[i] != 0 && std::isfinite(x[i]) && std::isfinite(y[i]);
    points[i] = valid ? Point{x[i], y[i]} : Point{kMissing, kMissing};
  }
}

}  // namespace isohyet
