#include "isohyet/methods/descriptor.h"

#include <algorithm>

namespace isohyet {

double MethodParameter::number_in(const Parameters& parameters) const {
  return number_within(parameters, name, default_number, least, most);
}

std::size_t MethodParameter::option_in(const Parameters& parameters) const {
  std::vector<std::string> names(options.size());
  std::ranges::transform(options, names.begin(), &Option::name);
  const std::string value = text_or(parameters, name, default_option.empty() ? names.front() : default_option);
  return choice_among({{name, value}}, name, names);
}

bool MethodDescriptor::has_parameter(std::string_view parameter) const {
  return std::ranges::find(parameters, parameter, &MethodParameter::name) != parameters.end();
}

}  // namespace isohyet
