#include "isohyet/io/grid/field_times.h"

#include <algorithm>
#include <array>

#include "isohyet/base/text.h"
#include "isohyet/io/grid/name_dates.h"
#include "isohyet/io/table/named_period.h"
#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

struct StampedField {
  GridField field;
  FieldTime time;
};

Time day_of(Time time) { return std::chrono::floor<std::chrono::days>(time); }

std::optional<NameDate> date_of_file(const std::string& name) {
  const std::optional<NameDate> own = date_in_name(name.substr(name.rfind('/') + 1));
  return own ? own : date_in_name(name);
}

FieldTime time_of_lone_band(const std::string& name, const FieldTime& own, const Product& product) {
  if (own.span) return own;
  if (const auto span = product.span_in_name ? product.span_in_name(name) : std::nullopt) return {span->start, span};
  const std::optional<NameDate> named = date_of_file(name);
  return own.stamp || !named ? own : FieldTime{named->time};
}

/// Dates a rain grid's maps (fields) from the file names alone, to save opening thousands of files. This is done only
/// if every name has a date, and the first, second and last files each hold one map of at most a day, at the same
/// offset from the date in the name. Otherwise the result is empty.
std::vector<StampedField> fields_by_name(GridFiles& files, const Product& product) {
  const auto offset_of = [&](std::size_t file) -> std::optional<std::array<std::chrono::seconds, 3>> {
    const std::optional<NameDate> named = date_of_file(files.name(file));
    const std::vector<FieldTime>& bands = files.open(file).bands;
    if (!named || bands.size() != 1 || named->precision == Stamp::Precision::kMonth) return {};
    const FieldTime time = time_of_lone_band(files.name(file), bands.front(), product);
    const TimeSpan span = time.span.value_or(TimeSpan{named->time, named->time});
    if (span.length() > std::chrono::days(1)) return {};
    return {{time.stamp.value_or(named->time) - named->time, span.start - named->time, span.end - named->time}};
  };
  const auto offsets = offset_of(0);
  if (files.size() < 3 || !offsets || offsets != offset_of(1) || offsets != offset_of(files.size() - 1)) return {};
  const auto [stamp, start, end] = *offsets;
  std::vector<StampedField> fields;
  for (std::size_t file = 0; file < files.size(); ++file) {
    const std::optional<NameDate> named = date_of_file(files.name(file));
    if (!named) return {};
    fields.push_back({{file}, {named->time + stamp}});
    if (start != end) fields.back().time.span = {named->time + start, named->time + end};
  }
  files.require_single_bands();
  return fields;
}

std::vector<StampedField> stamped_fields(GridFiles& files, const Product& product, Progress& progress) {
  std::vector<StampedField> fields = fields_by_name(files, product);
  if (!fields.empty()) return fields;
  for (std::size_t file = 0; file < files.size(); ++file) {
    const std::vector<FieldTime>& bands = files.open(file).bands;
    for (std::size_t band = 0; band < bands.size(); ++band)
      fields.push_back(
          {{file, band}, bands.size() == 1 ? time_of_lone_band(files.name(file), bands[0], product) : bands[band]});
    progress.advance(0);
  }
  return fields;
}

GridFields counted_from_start(std::span<const StampedField> fields, const GridSource& source) {
  const NamedPeriod first = parse_named_period(source.start, "grid-start");
  const auto named_days = std::chrono::round<std::chrono::days>(first.last - first.first).count();
  const StepLength by_date = named_days > 31  ? StepLength{.months = 12}
                             : named_days > 1 ? StepLength{.months = 1}
                                              : kOneDay;
  const StepSequence steps{first.first, source.step.value_or(source.step_of_record.value_or(by_date))};
  GridFields result{.dated = true, .basis = Message("counted from {}", setting("grid-start"))};
  std::int64_t step = source.stamps == Stamps::kEnd ? -1 : 0;
  for (const StampedField& one : fields) {
    result.fields.push_back({one.field.file, one.field.band, {steps.start(step), steps.start(step + 1)}});
    ++step;
  }
  return result;
}

GridFields without_dates(std::vector<StampedField> fields, const GridFiles& files) {
  const auto month_of_field = [&files](const StampedField& one) {
    const std::string& name = files.name(one.field.file);
    return one.time.stamp ? month_of(*one.time.stamp) : month_in_name(name.substr(name.rfind('/') + 1)).value_or(0);
  };
  std::ranges::stable_sort(fields, {}, month_of_field);
  GridFields result;
  for (const StampedField& one : fields) result.fields.push_back(one.field);
  return result;
}

/// The step length that sorted timestamps suggest: the lower quartile of their gaps, recognised as a month, year, dekad
/// or pentad where it fits. Empty if there are fewer than two distinct times.
std::optional<StepLength> spacing_of(std::span<const Time> stamps) {
  std::vector<std::int64_t> gaps;
  for (std::size_t i = 1; i < stamps.size(); ++i) {
    if (stamps[i] > stamps[i - 1])
      gaps.push_back(std::chrono::round<std::chrono::minutes>(stamps[i] - stamps[i - 1]).count() * 60);
  }
  if (gaps.empty()) return {};
  std::ranges::sort(gaps);
  const std::int64_t gap = std::max<std::int64_t>(gaps[gaps.size() / 4], 60);
  const std::int64_t days = gap / kOneDay.seconds;
  if (days >= 28 && days <= 31) return StepLength{.months = 1};
  if (days == 365 || days == 366) return StepLength{.months = 12};
  for (const StepLength length : {kDekad, kPentad}) {
    const auto starts_one = [&](Time stamp) { return StepSequence{stamp, length}.start(0) == stamp; };
    if (std::abs(gap - length.seconds) <= length.seconds / 5 && std::ranges::all_of(stamps, starts_one)) return length;
  }
  return StepLength{.seconds = gap};
}

StepLength length_of_fields(std::span<const Time> stamps, const GridFiles& files, const GridSource& source,
                            const TimeConvention& convention, Progress& progress) {
  for (const std::optional<StepLength>& known : {source.step, convention.step, spacing_of(stamps)}) {
    if (known) return *known;
  }
  const std::optional<NameDate> named = date_of_file(files.name(0));
  if (named && named->precision == Stamp::Precision::kMonth) return {.months = 1};
  if (named && named->precision == Stamp::Precision::kDay && stamps.front() == day_of(stamps.front())) return kOneDay;
  // A grid has only one timestamp here. If that is at midnight, the map is probably a day's rain, unless the file
  // format stamps the ends of intervals (it may then end an hour) or the date is the first of a month (it may then
  // start a month).
  const Time stamp = stamps.front();
  const bool may_be_a_day = stamp == day_of(stamp) && !named && !files.first().stamps_mark_end &&
                            stamp != make_time(year_of(stamp), static_cast<unsigned>(month_of(stamp)));
  if (source.step_of_record || may_be_a_day) {
    const StepLength length = source.step_of_record.value_or(kOneDay);
    progress.warn(
        "The grid has only one map, and does not state its accumulation period, so {} is assumed. To set the period, "
        "{}.",
        length.describe(), pass("grid-interval"));
    return length;
  }
  throw InputError("{} does not state the period over which its rain accumulated. {}, such as 1h.", files.name(0),
                   pass("grid-interval"));
}

TimeSpan span_of_stamp(Time stamp, StepLength length, Stamps place) {
  const bool at_end = place == Stamps::kEnd;
  if (length.is_even()) {
    const std::chrono::seconds seconds(length.seconds);
    const Time start = stamp - (at_end ? seconds : (place == Stamps::kMiddle ? seconds / 2 : std::chrono::seconds()));
    return {start, start + seconds};
  }
  // For calendar steps such as months, a timestamp anywhere within a period identifies that period.
  const StepSequence steps{make_time(year_of(stamp)), length};
  const std::int64_t step = steps.index(stamp - std::chrono::seconds(at_end ? 1 : 0));
  return {steps.start(step), steps.start(step + 1)};
}

struct StampPosition {
  Stamps place;
  Message basis;
};

StampPosition resolve_stamp_position(Time first, StepLength length, const GridSource& source, const GridFile& file,
                                     const TimeConvention& convention, Progress& progress) {
  if (source.stamps != Stamps::kAuto) return {source.stamps, Message("by {}", setting("grid-stamps"))};
  if (!length.is_even()) return {Stamps::kStart, "as any date within a calendar period identifies that period"};
  if (convention.stamps != Stamps::kAuto) return {convention.stamps, "as is the convention for this product"};
  if (file.stamps_mark_end) return {Stamps::kEnd, "as is the convention for this file format"};
  const bool is_halfway =
      length.seconds >= 1800 && 2 * (time_since_midnight(first).count() % length.seconds) == length.seconds;
  const Stamps likeliest = is_halfway ? Stamps::kMiddle : Stamps::kStart;
  // Warn that the timestamps' meaning was guessed if steps are under a day, or if the time of day is neither midnight
  // nor mid-step. A plain date clearly means that day, but a time of day could mark either end of its step.
  if (is_shorter(length, kOneDay) || (!is_halfway && first != day_of(first))) {
    progress.warn(
        "The grid does not say which end of a step its times mark, so they are assumed to mark the {}. Radar sums and "
        "reanalyses mostly mark the end. To choose, {}.",
        is_halfway ? "middle" : "start", pass("grid-stamps"));
  }
  return {likeliest, "by default"};
}

void assign_field_spans(std::vector<StampedField>& fields, const GridFiles& files, const GridSource& source,
                        const Product& product, GridFields& result, Progress& progress) {
  const auto has_span = [](const StampedField& one) { return one.time.span.has_value(); };
  const auto is_as_given = [&](const StampedField& one) {
    return one.time.span && source.step->after(one.time.span->start) == one.time.span->end;
  };
  std::vector<Time> stamps;
  stamps.reserve(fields.size());
  for (const StampedField& one : fields) stamps.push_back(one.time.stamp.value_or(Time()));
  std::ranges::sort(stamps);
  if (source.stamps == Stamps::kAuto && std::ranges::all_of(fields, has_span) &&
      (!source.step || std::ranges::all_of(fields, is_as_given))) {
    for (StampedField& one : fields) one.field.span = one.time.span.value_or(TimeSpan());
    result.basis = "with start and end times from the files";
    // For maps of a month or more that are not declared to be sums, ask the data product's convention (ERA5's, for
    // example) how many seconds of rain a value represents: a monthly mean may be the rain of an average day, not the
    // month's total.
    if (product.times_of && files.first().time_method() != "sum" &&
        fields.front().field.span.length() >= std::chrono::days(28))
      result.value_seconds = product.times_of(stamps, StepLength{.months = 1}).value_seconds;
    return;
  }
  const TimeConvention convention = product.times_of ? product.times_of(stamps, spacing_of(stamps)) : product.times;
  const StepLength length = length_of_fields(stamps, files, source, convention, progress);
  const auto [place, basis] =
      resolve_stamp_position(stamps.front(), length, source, files.first(), convention, progress);
  const bool is_settled = source.stamps != Stamps::kAuto || source.step || !source.unit.empty();
  if (!convention.guess_warning.empty() && !is_settled) progress.warn(convention.guess_warning);
  for (StampedField& one : fields) {
    // Round to the minute, because radar scans are stamped a few seconds off their nominal time.
    const Time stamp = std::chrono::round<std::chrono::minutes>(one.time.stamp.value_or(Time()));
    one.field.span = span_of_stamp(stamp, length, place);
  }
  result.basis = Message("stamped at their {}, {}",
                         place == Stamps::kMiddle ? "middle" : (place == Stamps::kEnd ? "end" : "start"), basis);
  if (files.first().time_method() != "sum" && length == convention.step)
    result.value_seconds = convention.value_seconds;
}

/// Adapts a rain grid's maps (fields) from a calendar without leap days to the real calendar. A step of a day or less
/// that fell on 29 February is moved back a day, and 29 February is filled with maps of zero rain, so that monthly
/// totals are unchanged.
void add_leap_days(std::vector<GridField>& fields, Progress& progress) {
  constexpr std::chrono::days kDay(1);
  std::vector<GridField> all;
  for (GridField field : fields) {
    TimeSpan& span = field.span;
    const std::chrono::seconds on_leap_day = time_on_leap_days(span);
    if (on_leap_day == span.length()) span = {span.start - kDay, span.end - kDay};
    if (on_leap_day == kDay && span.length() > kDay && span.length() <= 2 * kDay) span.end -= kDay;
    all.push_back(field);
    field.is_leap_day = true;
    const std::chrono::seconds length = span.length();
    while (length <= kDay && time_on_leap_days({span.end, span.end + length}) == length) {
      span = {span.end, span.end + length};
      all.push_back(field);
    }
  }
  if (all.size() > fields.size()) progress.warn("The grid's calendar has no 29 February, so that day is taken as dry.");
  fields = std::move(all);
}

/// Sorts a rain grid's maps (fields) by their end times, and resolves overlaps. Maps with the same start and different
/// ends are a running total, so each one's interval is cut to the time since the previous map's end. Any other overlap
/// throws InputError.
void resolve_field_overlaps(std::vector<GridField>& fields, const GridFiles& files) {
  std::ranges::stable_sort(fields, {}, [](const GridField& field) { return field.span.end; });
  for (std::size_t i = fields.size() - 1; i > 0; --i) {
    GridField& field = fields[i];
    const GridField& before = fields[i - 1];
    if (field.span.start >= before.span.end) continue;
    if (field.span.start != before.span.start || field.span.end == before.span.end) {
      throw InputError(
          "Two maps of the grid overlap in time: {} ({}) and {} ({}). Pass one product at a time: name its folder, "
          "or give {} a part of its files' names. If the maps really cover shorter intervals, {}.",
          files.name(before.file), describe(before.span), files.name(field.file), describe(field.span),
          setting("grid-variable"), pass("grid-interval"));
    }
    field.span.start = before.span.end;
    field.includes_previous = true;
  }
}

}  // namespace

std::chrono::seconds time_on_leap_days(const TimeSpan& span) {
  std::chrono::seconds total(0);
  for (int year = year_of(span.start); year <= year_of(span.end); ++year) {
    if (!std::chrono::year(year).is_leap()) continue;
    const auto overlap = std::min(span.end, make_time(year, 3)) - std::max(span.start, make_time(year, 2, 29));
    total += std::max(overlap, std::chrono::seconds(0));
  }
  return total;
}

GridFields date_fields(GridFiles& files, const GridSource& source, const Product& product, Progress& progress) {
  std::vector<StampedField> fields = stamped_fields(files, product, progress);
  if (!source.start.empty()) return counted_from_start(fields, source);
  const auto has_stamp = [](const StampedField& one) { return one.time.stamp.has_value(); };
  const auto undated = std::ranges::find_if_not(fields, has_stamp);
  if (undated != fields.end() && !files.first().time_axis_error.empty() && !files.first().is_climatology)
    throw InputError(files.first().time_axis_error +
                     Message(" Or {} and {}.", pass("grid-start"), setting("grid-interval")));
  if (files.first().is_climatology || std::ranges::none_of(fields, has_stamp)) return without_dates(fields, files);
  if (undated != fields.end()) {
    throw InputError("{}, band {}, has no date, though the grid's other maps do. Remove it, or {}.",
                     files.name(undated->field.file), undated->field.band + 1, pass("grid-start"));
  }
  GridFields result{.dated = true};
  assign_field_spans(fields, files, source, product, result, progress);
  for (const StampedField& one : fields) result.fields.push_back(one.field);
  if (files.first().lacks_leap_days) add_leap_days(result.fields, progress);
  resolve_field_overlaps(result.fields, files);
  return result;
}

}  // namespace isohyet
