#include "framework/arguments.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "framework/suggestion.h"
#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

auto read_number(std::string_view text, std::int64_t& value) {
  return std::from_chars(text.data(), text.data() + text.size(), value);
}

auto read_number(std::string_view text, double& value) {
  return fast_float::from_chars(text.data(), text.data() + text.size(), value);
}

template <typename Number>
Number parse_argument(const std::string& flag, std::string_view text) {
  text = trimmed(text);
  Number value{};
  const auto [end, error] = read_number(text, value);
  if (error == std::errc::result_out_of_range) throw InputError("{}: {} is out of range.", setting(flag), text);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(static_cast<double>(value))) {
    throw InputError("{}: \"{}\" is not {}", setting(flag), text,
                     std::is_integral_v<Number> ? "a whole number." : "a number. Write it like 2.5.");
  }
  return value;
}

void check_range(const Parameter& parameter, double value) {
  const auto refuse = [&](const std::string& rule) {
    throw InputError("{} must be {}, not {}.", setting(parameter.flag), rule, significant(value, 15));
  };
  const auto& low = parameter.minimum;
  const auto& high = parameter.maximum;
  if (parameter.positive && value <= 0) refuse("above 0");
  if (low && high && (value < *low || value > *high)) {
    refuse(formatted("from {} to {}", significant(*low, 15), significant(*high, 15)));
  }
  if (low && value < *low) refuse("at least " + significant(*low, 15));
  if (high && value > *high) refuse("at most " + significant(*high, 15));
}

void check_choice(const Parameter& parameter, const std::string& value) {
  std::vector<std::string> names;
  names.reserve(parameter.choices.size());
  for (const Choice& choice : parameter.choices) names.push_back(choice.name);
  if (std::find(names.begin(), names.end(), value) != names.end()) return;
  throw InputError("{}: \"{}\" is not one of {}.{}", setting(parameter.flag), value, listed(names, names.size()),
                   suggestion(value, names));
}

void check_repeats(const Parameter& parameter, const std::vector<std::string>& values) {
  if (parameter.kind == Kind::kTexts || parameter.repeats) return;
  const auto first = std::ranges::adjacent_find(values, std::not_equal_to());
  if (first == values.end()) return;
  if (parameter.kind == Kind::kBoolean)
    throw InputError("{} is switched both on and off. Leave out one of the two.", setting(parameter.flag));
  throw InputError("{} is given twice, as \"{}\" and as \"{}\". Give it once{}.", setting(parameter.flag), first[0],
                   first[1], parameter.kind == Kind::kChoices ? ", with commas between the choices" : "");
}

}  // namespace

std::vector<std::string> split_at_commas(std::string_view text) {
  std::vector<std::string> items;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    items.emplace_back(trimmed(text.substr(start, end - start)));
    start = end + 1;
  }
  return items;
}

Arguments::Arguments(ParameterList parameters, Values given, std::set<std::string> known_flags)
    : parameters_(std::move(parameters)), given_(std::move(given)), known_flags_(std::move(known_flags)) {
  for (const Parameter& parameter : parameters_) check(parameter);
}

void Arguments::check(const Parameter& parameter) const {
  const std::string& flag = parameter.flag;
  if (!has(flag)) {
    if (parameter.need == Need::kRequired) throw InputError("{} is needed. {}", setting(flag), parameter.help);
    return;
  }
  if (given(flag)) check_repeats(parameter, given_.at(flag));
  if (parameter.kind != Kind::kText && parameter.kind != Kind::kTexts && text(flag).empty()) {
    throw InputError("{} is empty. Give it a value, or leave it out.", setting(flag));
  }
  if (parameter.kind == Kind::kNumber) check_range(parameter, number(flag));
  if (parameter.kind == Kind::kInteger) check_range(parameter, static_cast<double>(integer(flag)));
  if (parameter.kind == Kind::kChoice) check_choice(parameter, text(flag));
  if (parameter.kind == Kind::kExtent) extent(flag);
  if (parameter.kind == Kind::kChoices) {
    for (const std::string& item : list(flag)) check_choice(parameter, item);
  }
}

const Parameter* Arguments::find(const std::string& flag) const {
  const auto found = std::find_if(parameters_.begin(), parameters_.end(),
                                  [&](const Parameter& parameter) { return parameter.flag == flag; });
  return found == parameters_.end() ? nullptr : &*found;
}

bool Arguments::given(const std::string& flag) const {
  if (!known_flags_.contains(flag))
    throw std::logic_error(formatted("--{} was read, but no command declares it", flag));
  return given_.contains(flag);
}

bool Arguments::has(const std::string& flag) const {
  const Parameter* parameter = find(flag);
  return given(flag) || (parameter != nullptr && !parameter->default_value.empty());
}

std::string Arguments::text(const std::string& flag) const {
  if (given(flag)) return given_.at(flag).back();
  if (!has(flag)) throw std::logic_error(formatted("--{} was read, but has no value", flag));
  return find(flag)->default_value;
}

double Arguments::number(const std::string& flag) const { return parse_argument<double>(flag, text(flag)); }

std::int64_t Arguments::integer(const std::string& flag) const {
  return parse_argument<std::int64_t>(flag, text(flag));
}

std::size_t Arguments::choice_index(const std::string& flag) const {
  const std::string name = text(flag);
  const std::vector<Choice>& choices = find(flag)->choices;
  return static_cast<std::size_t>(std::ranges::find(choices, name, &Choice::name) - choices.begin());
}

bool Arguments::boolean(const std::string& flag) const { return optional_text(flag) == "true"; }

std::vector<std::string> Arguments::list(const std::string& flag) const {
  if (!has(flag)) return {};
  if (find(flag)->kind != Kind::kChoices) return given(flag) ? given_.at(flag) : std::vector{text(flag)};
  std::vector<std::string> distinct;
  for (const std::string& item : split_at_commas(text(flag))) {
    if (std::find(distinct.begin(), distinct.end(), item) == distinct.end()) distinct.push_back(item);
  }
  return distinct;
}

std::vector<double> Arguments::numbers(const std::string& flag) const {
  std::vector<double> values;
  if (!has(flag)) return values;
  for (const std::string& item : split_at_commas(text(flag))) values.push_back(parse_argument<double>(flag, item));
  return values;
}

LayerArgument Arguments::layer(const std::string& flag) const {
  constexpr std::string_view kMark = "|layername=";
  const std::string value = text(flag);
  const std::size_t mark = value.find(kMark);
  if (mark == std::string::npos) return {path_from_utf8(value), ""};
  return {path_from_utf8(value.substr(0, mark)), value.substr(mark + kMark.size())};
}

ExtentArgument Arguments::extent(const std::string& flag) const {
  const std::string typed = text(flag);
  std::string_view corners = trimmed(typed);
  std::string crs;
  if (const std::size_t open = corners.find('['); open != std::string_view::npos && corners.ends_with(']')) {
    crs = corners.substr(open + 1, corners.size() - open - 2);
    corners = corners.substr(0, open);
  }
  const std::vector<std::string> items = split_at_commas(corners);
  if (items.size() != 4) throw InputError("{}: \"{}\" is not xmin,xmax,ymin,ymax.", setting(flag), typed);
  const auto at = [&](std::size_t index) { return parse_argument<double>(flag, items[index]); };
  ExtentArgument box{at(0), at(1), at(2), at(3), crs};
  if (box.x_min >= box.x_max || box.y_min >= box.y_max) {
    throw InputError(
        "{}: \"{}\" encloses nothing. The order is xmin,xmax,ymin,ymax. Across the 180th meridian, go past 180, as in "
        "179,181.",
        setting(flag), typed);
  }
  return box;
}

std::optional<double> Arguments::optional_number(const std::string& flag) const {
  return has(flag) ? std::optional(number(flag)) : std::nullopt;
}

std::optional<std::int64_t> Arguments::optional_integer(const std::string& flag) const {
  return has(flag) ? std::optional(integer(flag)) : std::nullopt;
}

}  // namespace isohyet
