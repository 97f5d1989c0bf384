#include "isohyet/io/rain/gauge_ids.h"

#include <algorithm>

#include "isohyet/base/errors.h"
#include "isohyet/base/limits.h"
#include "isohyet/base/text.h"
#include "isohyet/io/table/folding.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

std::string loose_id(std::string_view id) {
  std::string key = folded(id);
  std::erase(key, ' ');
  if (key.size() > 1 && key.ends_with('.')) key.pop_back();
  if (key.ends_with(".0") && all_digits(std::string_view(key).substr(0, key.size() - 2))) key.resize(key.size() - 2);
  key.erase(0, std::min(key.find_first_not_of('0'), key.empty() ? 0 : key.size() - 1));
  return key;
}

}  // namespace

GaugeIds::GaugeIds(const std::vector<std::string>& ids) {
  for (std::size_t i = 0; i < ids.size(); ++i) {
    exact_.emplace(ids[i], i);
    loose_[loose_id(ids[i])].push_back(i);
  }
}

std::vector<std::size_t> GaugeIds::find(std::string_view id) const {
  if (const auto found = exact_.find(std::string(id)); found != exact_.end()) return {found->second};
  auto found = loose_.find(loose_id(id));
  // R's read.csv puts an X before a column name that starts with a digit, so try the id without it.
  if (found == loose_.end() && id.size() > 3 && id[0] == 'X' && is_digit(id[1]))
    found = loose_.find(loose_id(id.substr(1)));
  return found == loose_.end() ? std::vector<std::size_t>() : found->second;
}

std::size_t IdNumbering::number(std::string_view id) {
  // Rows are usually sorted by gauge or by time, so try the last id and the next one before the hash lookup.
  if (last_ < ids_.size() && ids_[last_] == id) return last_;
  if (last_ + 1 < ids_.size() && ids_[last_ + 1] == id) return ++last_;
  const auto [entry, added] = numbers_.try_emplace(std::string(id), ids_.size());
  if (added) ids_.emplace_back(id);
  if (ids_.size() > limits::kGauges) {
    throw InputError("There are more than {} different ids, which is the limit. Is the right column taken as the id?",
                     limits::kGauges);
  }
  last_ = entry->second;
  return last_;
}

}  // namespace isohyet
