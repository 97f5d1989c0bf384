#include "isohyet/io/sites/moved_gauges.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "isohyet/base/text.h"
#include "isohyet/io/table/date_column.h"
#include "isohyet/io/table/table.h"
#include "isohyet/space/space.h"

namespace isohyet {
namespace {

// A gauge that moved by no more than these horizontal and vertical distances is treated as not having moved. Such moves
// hardly change an interpolation weight, and may only reflect a new survey, or coordinates rounded to 0.001 degrees.
constexpr double kIgnoredMoveM = 250;
constexpr double kIgnoredHeightChangeM = 30;

MovedGauge group_into_places(const Site& gauge, std::vector<Placement> placements, const Space& space, const Crs& crs) {
  std::vector<Site> rows;
  rows.reserve(placements.size());
  for (const Placement& row : placements) rows.push_back({gauge.id, row.position, row.elevation_m});
  const std::vector<Location> located = space.locate(rows, crs);
  MovedGauge moved{{gauge}, std::move(placements)};
  std::vector<std::size_t> first_rows{0};
  for (std::size_t row = 1; row < rows.size(); ++row) {
    const auto near = std::ranges::find_if(first_rows, [&](std::size_t first) {
      const bool has_risen = std::abs(rows[first].elevation_m - rows[row].elevation_m) > kIgnoredHeightChangeM;
      return !has_risen && space.distance_m(located[first], located[row]) <= kIgnoredMoveM;
    });
    moved.placements[row].place = static_cast<std::size_t>(near - first_rows.begin());
    moved.farthest_m = std::max(moved.farthest_m, space.distance_m(located.front(), located[row]));
    if (near != first_rows.end()) continue;
    first_rows.push_back(row);
    moved.places.push_back(rows[row]);
  }
  return moved;
}

void warn_of_moves(const std::vector<MovedGauge>& moves, Progress& progress) {
  std::vector<std::string> names;
  names.reserve(moves.size());
  for (const MovedGauge& moved : moves) {
    names.push_back(formatted("{} ({} km, to {}{}", moved.places[0].id, significant(moved.farthest_m / 1000, 2),
                              moved.places[1].id, moved.places.size() > 2 ? " and others)" : ")"));
  }
  progress.warn("Gauges that moved are treated as a separate gauge at each place: {}.", listed(names));
}

const MovedGauge* move_of(const std::vector<MovedGauge>& moves, const Site& gauge) {
  const auto found = std::ranges::find_if(moves, [&](const MovedGauge& one) { return one.places[0].id == gauge.id; });
  return found != moves.end() ? &*found : nullptr;
}

[[noreturn]] void refuse_undated(const MovedGauge& moved, const Placement& row) {
  throw InputError(
      "{}: the id {} is at two places, {}. If the gauge moved, give each of its rows the date on which it started at "
      "that place, in a column called from, or name such a column with {}. If they are two gauges, name a column of "
      "distinct ids with {}. If each reading has its coordinates, leave out {}.",
      row.row, shown(moved.places[0].id),
      moved.farthest_m > kIgnoredMoveM ? formatted("{} km apart", significant(moved.farthest_m / 1000, 3))
                                       : "at different heights",
      setting("since-field"), setting("id-field"), setting("gauges"));
}

/// One gauge's location history: maps each start time to an index in MovedGauge::places.
using LocationHistory = std::map<Time, std::size_t>;

std::vector<LocationHistory> location_histories(const std::vector<MovedGauge>& moves, const SeriesSource& dates,
                                                Progress& progress) {
  std::vector<Stamp> stamps;
  std::vector<const Placement*> dated;
  for (const MovedGauge& moved : moves) {
    for (const Placement& row : moved.placements) {
      if (row.since.empty()) continue;
      const std::optional<Stamp> stamp = parse_date(row.since);
      if (!stamp) throw InputError("{}: {} is not a date. Write it like 1990-06-15.", row.row, shown(row.since));
      stamps.push_back(*stamp);
      dated.push_back(&row);
    }
  }
  const StampPlace place = [&dated](std::size_t i) {
    return formatted("{}: {}", dated[i]->row, shown(dated[i]->since));
  };
  const std::vector<Time> times = stamps.empty() ? std::vector<Time>() : resolve_dates(stamps, dates, place, progress);

  std::vector<LocationHistory> result;
  auto time = times.begin();
  for (const MovedGauge& moved : moves) {
    LocationHistory& history = result.emplace_back();
    for (const Placement& row : moved.placements) {
      // A gauge's location that is listed without a start date, usually its first, applies from the beginning of the
      // record.
      const auto entry = history.emplace(row.since.empty() ? Time::min() : *time++, row.place).first;
      if (entry->second != row.place) refuse_undated(moved, row);
    }
  }
  return result;
}

std::size_t place_at(const LocationHistory& history, Time time) {
  const auto next = history.upper_bound(time);
  return (next == history.begin() ? next : std::prev(next))->second;
}

}  // namespace

std::vector<MovedGauge> find_moves(const SiteLayer& layer, const std::map<std::size_t, std::vector<Placement>>& rows,
                                   Progress& progress) {
  if (rows.empty()) return {};
  const Space space(layer.sites, layer.crs);
  std::set<std::string> taken;
  for (const Site& site : layer.sites) taken.insert(site.id);
  std::vector<MovedGauge> moves;
  std::vector<std::string> nudged;
  for (const auto& [gauge, placements] : rows) {
    MovedGauge moved = group_into_places(layer.sites[gauge], placements, space, layer.crs);
    int number = 1;
    for (Site& place : std::span(moved.places).subspan(1)) {
      while (!taken.insert(place.id).second) place.id = formatted("{}_{}", layer.sites[gauge].id, ++number);
    }
    if (moved.places.size() > 1) {
      moves.push_back(std::move(moved));
    } else if (moved.farthest_m > 0) {
      nudged.push_back(layer.sites[gauge].id);
    }
  }
  if (!nudged.empty()) {
    progress.note("Gauges that moved by under {} m stay at the place listed first: {}.", kIgnoredMoveM, listed(nudged));
  }
  return moves;
}

void add_places(SiteLayer& layer, const std::vector<MovedGauge>& moves, Progress& progress) {
  if (moves.empty()) return;
  warn_of_moves(moves, progress);
  for (const MovedGauge& moved : moves) {
    const auto gauge = std::ranges::find(layer.sites, moved.places[0].id, &Site::id);
    layer.sites.insert(gauge + 1, moved.places.begin() + 1, moved.places.end());
  }
}

Records split_at_moves(Records records, const std::vector<MovedGauge>& moves, const SeriesSource& dates,
                       Progress& progress) {
  if (moves.empty() || !records.time.dated()) {
    keep_latest_places(records.gauges, moves, dates, progress);
    return records;
  }
  const std::vector<LocationHistory> histories = location_histories(moves, dates, progress);
  warn_of_moves(moves, progress);
  std::vector<std::size_t> columns;
  for (std::size_t gauge = 0; gauge < records.gauges.size(); ++gauge) {
    const MovedGauge* moved = move_of(moves, records.gauges[gauge]);
    columns.insert(columns.end(), moved != nullptr ? moved->places.size() : 1, gauge);
  }
  records = records.with_gauges(columns);
  for (std::size_t i = 0; i < moves.size(); ++i) {
    const std::vector<Site>& places = moves[i].places;
    const auto gauge = std::ranges::find(records.gauges, places[0].id, &Site::id);
    if (gauge == records.gauges.end()) continue;
    std::ranges::copy(places, gauge);
    const auto first = static_cast<std::size_t>(gauge - records.gauges.begin());
    for (std::size_t step = 0; step < records.time.size(); ++step) {
      const Time start = records.time.starts[step];
      const std::size_t there = place_at(histories[i], start + (records.time.end(step) - start) / 2);
      for (std::size_t place = 0; place < places.size(); ++place) {
        if (place != there) records.rain_mm(step, first + place) = kMissing;
      }
    }
  }
  return records;
}

void keep_latest_places(std::vector<Site>& gauges, const std::vector<MovedGauge>& moves, const SeriesSource& dates,
                        Progress& progress) {
  const std::vector<LocationHistory> histories = location_histories(moves, dates, progress);
  std::vector<std::string> names;
  for (std::size_t i = 0; i < moves.size(); ++i) {
    const auto gauge = std::ranges::find(gauges, moves[i].places[0].id, &Site::id);
    if (gauge == gauges.end()) continue;
    const Site& latest = moves[i].places[histories[i].rbegin()->second];
    *gauge = {gauge->id, latest.position, latest.elevation_m};
    names.push_back(gauge->id);
  }
  if (!names.empty()) progress.note("Gauges that moved are taken at their latest place: {}.", listed(names));
}

}  // namespace isohyet
