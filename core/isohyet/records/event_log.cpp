#include "isohyet/records/event_log.h"

#include <algorithm>
#include <numeric>

#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

constexpr std::chrono::seconds kInstant{1};

/// The median time in seconds since the previous row, over the rows that pass `test`; 0 if there are none. A long
/// logger record is subsampled for speed.
template <typename Test>
std::int64_t usual_gap_before(std::span<const Sample> samples, Test test) {
  const std::size_t stride = samples.size() / 100'000 * 2 + 1;
  std::vector<std::int64_t> gaps;
  for (std::size_t i = 1; i < samples.size(); i += stride) {
    if (samples[i].time > samples[i - 1].time && test(samples[i]))
      gaps.push_back((samples[i].time - samples[i - 1].time).count());
  }
  return gaps.empty() ? 0 : median_of(std::move(gaps));
}

/// Calls `visit(time, mm)` in time order for each reading, and with 0 mm for each of the `alive` rows, which only show
/// that the logger was working.
template <typename Visit>
void for_each_row(std::span<const Sample> samples, std::span<const Time> alive, Visit visit) {
  auto other = alive.begin();
  for (const Sample& sample : samples) {
    for (; other != alive.end() && *other <= sample.time; ++other) visit(*other, 0.0);
    visit(sample.time, sample.mm);
  }
  for (; other != alive.end(); ++other) visit(*other, 0.0);
}

}  // namespace

EventLogEvidence::EventLogEvidence(std::span<const Sample> samples) {
  const std::int64_t usual = usual_gap_before(samples, [](const Sample&) { return true; });
  usual_wet_gap = usual_gap_before(samples, [](const Sample& sample) { return sample.mm > 0; });
  std::size_t gaps = 0;
  std::size_t usual_gaps = 0;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const double mm = samples[i].mm;
    ++(mm > 0 ? wet : dry);
    if (mm > 0 && (smallest == 0 || mm < 0.9 * smallest_mm)) {
      smallest_mm = mm;
      smallest = 0;
    }
    smallest += mm > 0 && mm <= 1.1 * smallest_mm ? 1 : 0;
    if (i == 0) continue;
    const std::int64_t gap = (samples[i].time - samples[i - 1].time).count();
    repeats_times = repeats_times || (gap == 0 && mm > 0);
    if (gap == 0) continue;
    if (unit != 1 && gap != unit) unit = std::gcd(unit, gap);
    ++gaps;
    usual_gaps += 10 * std::abs(gap - usual) <= usual ? 1 : 0;
    bursts += gap > 6 * usual ? 1 : 0;
    if (mm > 0 || samples[i - 1].mm > 0) continue;
    ++dry_gaps;
    slow_dry_gaps += usual_wet_gap > 0 && gap >= 2 * usual_wet_gap ? 1 : 0;
    shortest_dry_gap = dry_gaps == 1 ? gap : std::min(shortest_dry_gap, gap);
  }
  keeps_a_step = 2 * usual_gaps > gaps;
  if (gaps > 0) {
    coverage = static_cast<double>(gaps) * static_cast<double>(usual) /
               static_cast<double>((samples.back().time - samples.front().time).count());
  }
}

bool EventLogEvidence::shows_tips() const {
  if (wet < 4 || dry > std::max<std::size_t>(2, wet / 4) || 5 * smallest < 3 * wet) return false;
  if (unit == 0 || unit >= kShortestLoggedStep) return false;
  return !keeps_a_step || coverage < 0.25 || (repeats_times && unit <= 60);
}

bool EventLogEvidence::shows_wet_steps_only() const {
  return wet >= 20 && dry <= std::min<std::size_t>(2, wet / 50) && unit % kOneDay.seconds != 0 && coverage < 0.25 &&
         bursts >= 5;
}

bool EventLogEvidence::shows_heartbeat() const {
  if (wet < 3 || unit % kOneDay.seconds == 0 || dry_gaps == 0 || 4 * slow_dry_gaps < 3 * dry_gaps) return false;
  // A logger that writes rows less often in dry weather shows long intervals between its dry rows. A few of those could
  // just be lost rows, so require either eight, or a clear contrast with the intervals during rain.
  return dry_gaps >= 8 || (usual_wet_gap <= 900 && shortest_dry_gap >= 4 * usual_wet_gap && wet > dry);
}

std::chrono::seconds EventLogEvidence::row_length() const {
  const std::int64_t step = std::gcd(unit, kOneDay.seconds);
  // Take `step`, the common divisor of the intervals between a logger's rows, as its logging interval only if it is
  // long enough and there are at least four rows: a few bucket tips may share a large divisor by chance. Otherwise each
  // row is one tip.
  return step >= kShortestLoggedStep && wet + dry >= 4 ? std::chrono::seconds(step) : kInstant;
}

std::chrono::seconds longest_silence(std::span<const Sample> samples, const LoggerRows& rows) {
  std::vector<std::int64_t> beats;
  std::optional<Time> last_dry;
  for_each_row(samples, rows.alive, [&](Time time, double mm) {
    if (mm > 0) return;
    if (last_dry && time > *last_dry) beats.push_back((time - *last_dry).count());
    last_dry = time;
  });
  if (beats.size() < 3) return kLongestSilence;
  const std::chrono::seconds limit(6 * median_of(std::move(beats)));
  // A logger that writes dry rows only just before and after each storm does not report regularly in dry weather, so
  // its long silences are not failures. Detect that case by most of the time lying in intervals between rows longer
  // than `limit`.
  std::chrono::seconds heard{0};
  std::chrono::seconds silent{0};
  std::optional<Time> last;
  for_each_row(samples, rows.alive, [&](Time time, double) {
    const std::chrono::seconds gap = time - last.value_or(time);
    if (gap <= kLongestSilence) (gap <= limit ? heard : silent) += gap;
    last = time;
  });
  return heard > silent ? std::min<std::chrono::seconds>(limit, kLongestSilence) : kLongestSilence;
}

Timeline timeline_of_log(std::span<const Sample> samples, const LoggerRows& rows, const LogRules& rules) {
  Timeline timeline{.steps = {samples.empty() ? Time() : samples.front().time, {.seconds = rules.row_length.count()}},
                    .leeway = std::min<std::chrono::seconds>(rules.max_silence, std::chrono::days(1))};
  timeline.wet.reserve(static_cast<std::size_t>(std::ranges::count_if(samples, [](Sample s) { return s.mm > 0; })));
  auto failure = rows.failed.begin();
  // Marks the time from `last` to `next` as observed, unless it exceeds the longest time allowed without a logger row.
  // A row whose reading is marked as missing ends the observed time early.
  const auto bridge = [&](Time last, Time next) {
    while (failure != rows.failed.end() && *failure < last) ++failure;
    const Time end = failure != rows.failed.end() ? std::min(next, *failure) : next;
    if (end > last && end - last <= rules.max_silence) timeline.watch({last, end});
  };
  std::optional<Time> last;
  bool ends_wet = false;
  for_each_row(samples, rows.alive, [&](Time time, double mm) {
    // A dry first or last row marks when the logger was started or downloaded, so the time beyond it is not observed.
    if (last || mm > 0) bridge(last.value_or(rules.record.start), time);
    if (mm > 0 && !timeline.wet.empty() && timeline.wet.back().span.start == time) {
      timeline.wet.back().mm += mm;
    } else {
      timeline.add({time, time + rules.row_length}, mm);
    }
    last = time;
    ends_wet = mm > 0;
  });
  if (last && ends_wet) bridge(*last, rules.record.end - kInstant + rules.row_length);
  if (rules.stamped_at_end) timeline.shift(-rules.row_length);
  return timeline;
}

}  // namespace isohyet
