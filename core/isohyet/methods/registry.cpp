#include "isohyet/methods/registry.h"

#include <algorithm>
#include <array>

#include "isohyet/base/text.h"
#include "isohyet/methods/kriging/auto_parameters.h"

namespace isohyet {
namespace {

struct RegisteredMethod {
  const char* name;
  std::unique_ptr<Method> (*make)(const Recipe&);
  /// The names that a model file may use, each between spaces.
  std::string_view parameters = " ";
};

constexpr std::array kMethods{
    RegisteredMethod{"mean", make_mean},
    RegisteredMethod{"thiessen", make_thiessen},
    RegisteredMethod{"idw", make_idw, " power "},
    RegisteredMethod{"fuzzy", make_fuzzy, " m n d_close h_close operator "},
    RegisteredMethod{
        "kriging", make_kriging,
        " variogram range sill relative_sill nugget smoothness drift anisotropy anisotropy_angle anisotropy_ratio "},
    RegisteredMethod{"rbf", make_rbf, " mean_centred "},
    RegisteredMethod{"irbfn", make_irbfn, " range mean_centred "},
    RegisteredMethod{"auto", make_auto,
                     " near_range near_angle near_ratio near_height_factor far_sill far_range far_angle far_ratio "
                     "far_height_factor nugget heights lowest_height highest_height reference_height height_trend "
                     "height_growth noise climate climate_cosine climate_sine error_scale rmse idw_rmse "},

};

}  // namespace

std::vector<std::string> method_names() {
  std::vector<std::string> names;
  names.reserve(kMethods.size());
  for (const RegisteredMethod& method : kMethods) names.emplace_back(method.name);
  return names;
}

bool is_foreign_parameter(const std::string& method, std::string_view name) {
  if (method == "auto" && name.starts_with(kFlatPrefix)) name.remove_prefix(kFlatPrefix.size());
  return std::ranges::any_of(kMethods, [&](const RegisteredMethod& known) {
    return method == known.name && (name.find(' ') != std::string_view::npos ||
                                    known.parameters.find(concat(" ", name, " ")) == std::string_view::npos);
  });
}

std::unique_ptr<Method> make_method(const std::string& name, const Recipe& recipe) {
  for (const RegisteredMethod& method : kMethods) {
    if (name == method.name) return method.make(recipe);
  }
  throw InputError(concat("\"", name, "\" is not a method. Choose one of ", listed(method_names(), 99), "."));
}

}  // namespace isohyet
