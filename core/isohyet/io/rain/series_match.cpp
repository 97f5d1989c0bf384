#include "isohyet/io/rain/series_match.h"

#include <algorithm>
#include <set>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

struct MatchRemarks {
  std::set<std::string> without_gauge;
  std::set<std::string> loose;
};

/// For each gauge id found in a rain table, the index of the matching gauge, or kNoColumn if there is none.
std::vector<std::size_t> find_gauges(const Survey& survey, const GaugeIds& gauges,
                                     const std::vector<std::string>& gauge_ids, MatchRemarks& remarks) {
  const std::set<std::string_view> own_ids(survey.ids.begin(), survey.ids.end());
  std::vector<std::size_t> result;
  for (const std::string& id : survey.ids) {
    std::vector<std::size_t> found = gauges.find(id);
    // A gauge whose exact id heads one column must not also be matched to another column whose id differs only in
    // leading zeros, case, accents or spaces.
    if (survey.layout.across == Across::kGauges) {
      std::erase_if(found,
                    [&](std::size_t gauge) { return gauge_ids[gauge] != id && own_ids.contains(gauge_ids[gauge]); });
    }
    if (found.size() > 1) {
      throw InputError("{}: the id {} is ambiguous: it may be gauge {} or {}. Write it as the gauge layer does.",
                       survey.header.table->name, shown(id), shown(gauge_ids[found[0]]), shown(gauge_ids[found[1]]));
    }
    if (found.empty()) {
      remarks.without_gauge.insert(id);
    } else if (gauge_ids[found[0]] != id) {
      remarks.loose.insert(formatted("{} as {}", id, gauge_ids[found[0]]));
    }
    result.push_back(found.empty() ? kNoColumn : found[0]);
  }
  return result;
}

std::string listed_set(const std::set<std::string>& items, std::size_t most) {
  return listed(std::vector(items.begin(), items.end()), most);
}

}  // namespace

SeriesMatch match_to_gauges(std::span<const Survey> surveys, const std::vector<std::string>& gauge_ids,
                            const std::string& name, Progress& progress) {
  const GaugeIds gauges(gauge_ids);
  SeriesMatch match;
  MatchRemarks remarks;
  std::vector<std::size_t> series_of_gauge(gauge_ids.size(), kNoColumn);
  for (const Survey& survey : surveys) {
    for (const std::size_t gauge : match.series_of_id.emplace_back(find_gauges(survey, gauges, gauge_ids, remarks))) {
      if (gauge != kNoColumn) series_of_gauge[gauge] = 0;
    }
  }
  // If there is only one gauge, a file that is named only by its date, such as 1990-01.csv, must belong to that gauge.
  const auto is_unnamed = [](const Survey& survey) {
    const std::string& name = survey.layout.only_id;
    return name == survey.header.table->stem && name.size() > 4 && parse_date(name).has_value();
  };
  if (gauge_ids.size() == 1 && series_of_gauge[0] == kNoColumn && std::ranges::all_of(surveys, is_unnamed)) {
    progress.note("{} names no gauge, so its readings were assigned to the only gauge, {}.", name, gauge_ids[0]);
    for (std::vector<std::size_t>& table : match.series_of_id) std::ranges::fill(table, 0);
    series_of_gauge[0] = 0;
    remarks.without_gauge.clear();
  }
  std::vector<std::string> without_series;
  for (std::size_t gauge = 0; gauge < gauge_ids.size(); ++gauge) {
    const bool used = series_of_gauge[gauge] != kNoColumn;
    if (used) series_of_gauge[gauge] = match.names.size();
    (used ? match.names : without_series).push_back(gauge_ids[gauge]);
  }
  for (std::vector<std::size_t>& table : match.series_of_id) {
    for (std::size_t& entry : table) entry = entry == kNoColumn ? kNoColumn : series_of_gauge[entry];
  }
  if (match.names.empty()) {
    throw UnmatchedSeries({remarks.without_gauge.begin(), remarks.without_gauge.end()},
                          Message("No series in {} ({}) matches the id of a gauge ({}). Name the gauge layer's id "
                                  "column with {}, or the rain table's with {}.",
                                  name, listed_set(remarks.without_gauge, 4), listed(gauge_ids, 4), setting("id-field"),
                                  setting("rain-id-field")));
  }
  if (!remarks.loose.empty())
    progress.note("Matched {} to the gauge layer by ignoring leading zeros, case, accents or spaces: {}.",
                  counted(remarks.loose.size(), "id"), listed_set(remarks.loose, 4));
  if (!without_series.empty())
    progress.warn("{} without a series, left out: {}.", counted(without_series.size(), "gauge"),
                  listed(without_series, 20));
  if (!remarks.without_gauge.empty())
    progress.warn("{} series without a gauge, left out: {}.", remarks.without_gauge.size(),
                  listed_set(remarks.without_gauge, 20));
  return match;
}

SeriesMatch match_by_name(std::span<const Survey> surveys) {
  SeriesMatch match;
  IdNumbering numbering;
  for (const Survey& survey : surveys) {
    std::vector<std::size_t>& series = match.series_of_id.emplace_back();
    // Several files that are all headed "date, rain" can be told apart only by file name, so name each series by its
    // file.
    const bool named_by_file = surveys.front().header.table != surveys.back().header.table &&
                               survey.layout.across == Across::kGauges && survey.ids.size() == 1 &&
                               role_rank(heading_key(survey.ids[0]), Role::kRain);
    for (const std::string& id : survey.ids)
      series.push_back(numbering.number(named_by_file ? survey.header.table->stem : id));
  }
  match.names = numbering.ids();
  return match;
}

}  // namespace isohyet
