#include "isohyet/io/grid/product.h"

#include <regex>

#include "isohyet/io/grid/name_dates.h"

namespace isohyet {
namespace {

std::optional<TimeSpan> imerg_span(const std::string& path) {
  static const std::regex form(R"(3imerg\.(\d{8})-s(\d{6})-e(\d{6}))");
  const std::string name = bare_name(path);
  std::smatch parts;
  if (!std::regex_search(name, parts, form)) return {};
  const std::optional<NameDate> start = date_in_name(parts.str(1) + parts.str(2));
  const std::optional<NameDate> last_second = date_in_name(parts.str(1) + parts.str(3));
  if (!start || !last_second) return {};
  if (name.starts_with("3b-mo")) return TimeSpan{start->time, StepLength{.months = 1}.after(start->time)};
  // The name of a longer accumulation gives the times of its last half hour only, so count back from the end.
  const Time end = last_second->time + std::chrono::seconds(1);
  const std::optional<StepLength> length = duration_in_name(name);
  return TimeSpan{length ? end - std::chrono::seconds(length->seconds) : start->time, end};
}

}  // namespace

/// Recognises NASA's IMERG. Its GeoTIFFs may hold accumulations or rates with various scale factors, so the user must
/// give the unit unless the file name shows it.
std::optional<Product> identify_imerg(const GridEvidence& evidence) {
  const std::string& name = evidence.name;
  if (!name_matches(name, "^3b-.*imerg")) return {};
  Product product{.name = "IMERG", .span_in_name = imerg_span};
  product.times.stamps = Stamps::kStart;
  if (!name_matches(name, R"(\.tif)")) return product;
  product.unit = "tenths";
  product.needs_unit = name.starts_with("3b-mo") || !(duration_in_name(name) || name_matches(name, "accum"));
  product.no_data = 29999;
  return product;
}

}  // namespace isohyet
