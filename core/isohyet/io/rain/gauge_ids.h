#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace isohyet {

/// Looks up gauges by id, tolerating differences in leading zeros, accents, case and spaces.
class GaugeIds {
 public:
  GaugeIds() = default;
  explicit GaugeIds(const std::vector<std::string>& ids);

  bool empty() const { return exact_.empty(); }
  /// Returns the index of the gauge with exactly this id. Failing that, returns all gauges whose ids differ from it
  /// only in leading zeros, accents, case or spaces.
  std::vector<std::size_t> find(std::string_view id) const;
  bool contains(std::string_view id) const { return !find(id).empty(); }

 private:
  std::unordered_map<std::string, std::size_t> exact_;
  std::unordered_map<std::string, std::vector<std::size_t>> loose_;
};

/// Numbers distinct ids in the order that they first appear.
class IdNumbering {
 public:
  std::size_t number(std::string_view id);
  const std::vector<std::string>& ids() const { return ids_; }

 private:
  std::vector<std::string> ids_;
  std::unordered_map<std::string, std::size_t> numbers_;
  std::size_t last_ = 0;
};

}  // namespace isohyet
