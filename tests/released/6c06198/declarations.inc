// Written by list_declarations.py.
#include <cstddef>
#include <type_traits>
template <typename T>
T&& a();
#define GIVES(call, ...) static_assert(std::is_convertible_v<decltype(call), __VA_ARGS__>);
#define HAS(field, ...) static_assert(std::is_same_v<decltype(field), __VA_ARGS__>);
#define AFTER(type, first, second) static_assert(offsetof(type, first) < offsetof(type, second));
namespace isohyet {
namespace templates {
using isohyet::Matrix;
}
static_assert(sizeof(isohyet::Cancelled()));
GIVES((a<isohyet::Progress&>().note(a<const std::string&>())), void)
GIVES((a<isohyet::Progress&>().warn(a<const std::string&>())), void)
GIVES((a<isohyet::Progress&>().advance(a<double>())), void)
static_assert(sizeof(isohyet::ProgressStage(a<isohyet::Progress&>(), a<double>(), a<double>())));
GIVES((a<isohyet::ProgressStage&>().note(a<const std::string&>())), void)
GIVES((a<isohyet::ProgressStage&>().warn(a<const std::string&>())), void)
static_assert(sizeof(isohyet::ProgressCounter(a<isohyet::Progress&>(), a<std::size_t>())));
GIVES((a<isohyet::ProgressCounter&>().add()), void)
GIVES((a<isohyet::ProgressCounter&>().add(a<std::size_t>())), void)
static_assert(std::is_same_v<isohyet::Time, std::chrono::sys_seconds>);
GIVES((isohyet::make_time(a<int>())), isohyet::Time)
GIVES((isohyet::make_time(a<int>(), a<unsigned int>(), a<unsigned int>())), isohyet::Time)
GIVES((isohyet::year_of(a<isohyet::Time>())), int)
GIVES((isohyet::month_of(a<isohyet::Time>())), int)
GIVES((isohyet::iso_8601(a<isohyet::Time>(), a<bool>())), std::string)
AFTER(isohyet::StepLength, months, seconds)
HAS(isohyet::StepLength::months, int)
HAS(isohyet::StepLength::seconds, long)
GIVES((a<const isohyet::StepLength&>().after(a<isohyet::Time>())), isohyet::Time)
GIVES((a<const isohyet::StepLength&>().describe()), std::string)
AFTER(isohyet::TimeAxis, starts, length)
AFTER(isohyet::TimeAxis, length, names)
HAS(isohyet::TimeAxis::starts,
    std::vector<std::chrono::time_point<std::chrono::system_clock, std::chrono::duration<long>>>)
HAS(isohyet::TimeAxis::length, isohyet::StepLength)
HAS(isohyet::TimeAxis::names, std::vector<std::basic_string<char>>)
GIVES((a<const isohyet::TimeAxis&>().dated()), bool)
GIVES((a<const isohyet::TimeAxis&>().size()), std::size_t)
GIVES((a<const isohyet::TimeAxis&>().end(a<std::size_t>())), isohyet::Time)
GIVES((a<const isohyet::TimeAxis&>().label(a<std::size_t>())), std::string)
GIVES((a<const isohyet::TimeAxis&>().select(a<const std::vector<std::size_t>&>())), isohyet::TimeAxis)
AFTER(isohyet::Point, x, y)
HAS(isohyet::Point::x, double)
HAS(isohyet::Point::y, double)
AFTER(isohyet::Box, x_min, x_max)
AFTER(isohyet::Box, x_max, y_min)
AFTER(isohyet::Box, y_min, y_max)
HAS(isohyet::Box::x_min, double)
HAS(isohyet::Box::x_max, double)
HAS(isohyet::Box::y_min, double)
HAS(isohyet::Box::y_max, double)
GIVES((a<isohyet::Box&>().include(a<isohyet::Point>())), void)
GIVES((a<const isohyet::Box&>().width()), double)
GIVES((a<const isohyet::Box&>().height()), double)
GIVES((a<const isohyet::Box&>().fits_degrees()), bool)
GIVES((a<const isohyet::Box&>().centre()), isohyet::Point)
static_assert(sizeof(isohyet::Crs()));
static_assert(sizeof(isohyet::Crs(a<const OGRSpatialReference*>())));
GIVES((isohyet::Crs::parse(a<const std::string&>())), isohyet::Crs)
GIVES((isohyet::Crs::wgs84()), isohyet::Crs)
GIVES((a<const isohyet::Crs&>().known()), bool)
GIVES((a<const isohyet::Crs&>().geographic()), bool)
GIVES((a<const isohyet::Crs&>().on_earth()), bool)
GIVES((a<const isohyet::Crs&>().unprojected()), isohyet::Crs)
GIVES((a<const isohyet::Crs&>().metres_per_unit()), double)
GIVES((a<const isohyet::Crs&>().name()), std::string)
GIVES((a<const isohyet::Crs&>().wkt()), std::string)
GIVES((a<const isohyet::Crs&>().reference()), const OGRSpatialReference*)
static_assert(sizeof(isohyet::Transform(a<const isohyet::Crs&>(), a<const isohyet::Crs&>())));
GIVES((a<const isohyet::Transform&>().is_identity()), bool)
GIVES((a<const isohyet::Transform&>().apply(a<std::span<Point>>())), void)
AFTER(isohyet::Window, column, row)
AFTER(isohyet::Window, row, columns)
AFTER(isohyet::Window, columns, rows)
HAS(isohyet::Window::column, unsigned long)
HAS(isohyet::Window::row, unsigned long)
HAS(isohyet::Window::columns, unsigned long)
HAS(isohyet::Window::rows, unsigned long)
GIVES((a<const isohyet::Window&>().size()), std::size_t)
GIVES((a<const isohyet::Window&>().split(a<std::size_t>(), a<std::size_t>())), std::vector<Window>)
AFTER(isohyet::Grid, crs, top_left)
AFTER(isohyet::Grid, top_left, cell)
AFTER(isohyet::Grid, cell, columns)
AFTER(isohyet::Grid, columns, rows)
HAS(isohyet::Grid::crs, isohyet::Crs)
HAS(isohyet::Grid::top_left, isohyet::Point)
HAS(isohyet::Grid::cell, isohyet::Point)
HAS(isohyet::Grid::columns, unsigned long)
HAS(isohyet::Grid::rows, unsigned long)
GIVES((isohyet::Grid::aligned(a<const isohyet::Crs&>(), a<const isohyet::Box&>(), a<double>())), isohyet::Grid)
GIVES((isohyet::Grid::from_extent(a<const isohyet::Crs&>(), a<const isohyet::Box&>(), a<double>())), isohyet::Grid)
GIVES((a<const isohyet::Grid&>().covering(a<const isohyet::Box&>())), isohyet::Grid)
GIVES((a<const isohyet::Grid&>().all()), isohyet::Window)
GIVES((a<const isohyet::Grid&>().bounds()), isohyet::Box)
GIVES((a<const isohyet::Grid&>().cell_size_m()), double)
GIVES((a<const isohyet::Grid&>().centre_of(a<std::size_t>(), a<std::size_t>())), isohyet::Point)
GIVES((isohyet::round_number_below(a<double>())), double)
GIVES((isohyet::check_cell_count(a<double>(), a<std::size_t>(), a<double>())), void)
HAS(isohyet::kBlockSide, const unsigned long)
HAS(isohyet::kNoData, const float)
AFTER(isohyet::BandLabel, name, dated)
AFTER(isohyet::BandLabel, dated, start)
AFTER(isohyet::BandLabel, start, end)
HAS(isohyet::BandLabel::name, std::basic_string<char>)
HAS(isohyet::BandLabel::dated, bool)
HAS(isohyet::BandLabel::start, std::chrono::time_point<std::chrono::system_clock, std::chrono::duration<long>>)
HAS(isohyet::BandLabel::end, std::chrono::time_point<std::chrono::system_clock, std::chrono::duration<long>>)
AFTER(isohyet::RasterDescription, grid, bands)
AFTER(isohyet::RasterDescription, bands, quantity)
AFTER(isohyet::RasterDescription, quantity, unit)
HAS(isohyet::RasterDescription::grid, isohyet::Grid)
HAS(isohyet::RasterDescription::bands, std::vector<isohyet::BandLabel>)
HAS(isohyet::RasterDescription::quantity, std::basic_string<char>)
HAS(isohyet::RasterDescription::unit, std::basic_string<char>)
GIVES((a<isohyet::RasterSink&>().write(a<std::size_t>(), a<const isohyet::Window&>(), a<std::span<const float>>())),
      void)
GIVES((a<isohyet::RasterSink&>().close()), void)
static_assert(static_cast<int>(isohyet::SumOver::kStep) == 0);
static_assert(static_cast<int>(isohyet::SumOver::kMonth) == 1);
static_assert(static_cast<int>(isohyet::SumOver::kYear) == 2);
static_assert(static_cast<int>(isohyet::SumOver::kRecord) == 3);
AFTER(isohyet::Aggregation::Period, label, first_step)
AFTER(isohyet::Aggregation::Period, first_step, steps)
HAS(isohyet::Aggregation::Period::label, isohyet::BandLabel)
HAS(isohyet::Aggregation::Period::first_step, unsigned long)
HAS(isohyet::Aggregation::Period::steps, unsigned long)
static_assert(sizeof(isohyet::Aggregation(a<const isohyet::TimeAxis&>(), a<isohyet::SumOver>())));
static_assert(sizeof(isohyet::Aggregation(a<const isohyet::TimeAxis&>(), a<isohyet::SumOver>(), a<double>())));
GIVES((a<const isohyet::Aggregation&>().periods()), std::span<const Period>)
GIVES((a<const isohyet::Aggregation&>().labels()), std::vector<BandLabel>)
GIVES((a<const isohyet::Aggregation&>().sums()), bool)
GIVES((a<const isohyet::Aggregation&>().steps_needed(a<const isohyet::Aggregation::Period&>())), std::size_t)
GIVES((a<const isohyet::Aggregation&>().sum(a<const Matrix<double>&>())), Matrix<double>)
GIVES((a<const isohyet::Aggregation&>().report_partial_periods(a<isohyet::Progress&>())), void)
static_assert(std::is_same_v<isohyet::Parameters, std::map<std::string, std::variant<double, std::string>>>);
GIVES((isohyet::number_or(a<const isohyet::Parameters&>(), a<const std::string&>(), a<double>())), double)
GIVES((isohyet::text_or(a<const isohyet::Parameters&>(), a<const std::string&>(), a<const std::string&>())),
      std::string)
AFTER(isohyet::Neighbourhood, max_gauges, radius_m)
HAS(isohyet::Neighbourhood::max_gauges, unsigned long)
HAS(isohyet::Neighbourhood::radius_m, double)
GIVES((a<const isohyet::Neighbourhood&>().limited()), bool)
static_assert(static_cast<int>(isohyet::PeriodSplit::kNone) == 0);
static_assert(static_cast<int>(isohyet::PeriodSplit::kYear) == 1);
static_assert(static_cast<int>(isohyet::PeriodSplit::kCalendarMonth) == 2);
AFTER(isohyet::LocalParameters, gauge, period)
AFTER(isohyet::LocalParameters, period, parameters)
HAS(isohyet::LocalParameters::gauge, std::basic_string<char>)
HAS(isohyet::LocalParameters::period, std::optional<int>)
HAS(isohyet::LocalParameters::parameters,
    std::map<std::basic_string<char>, std::variant<double, std::basic_string<char>>>)
AFTER(isohyet::Model, method, parameters)
AFTER(isohyet::Model, parameters, neighbourhood)
AFTER(isohyet::Model, neighbourhood, split)
AFTER(isohyet::Model, split, local)
HAS(isohyet::Model::method, std::basic_string<char>)
HAS(isohyet::Model::parameters, std::map<std::basic_string<char>, std::variant<double, std::basic_string<char>>>)
HAS(isohyet::Model::neighbourhood, isohyet::Neighbourhood)
HAS(isohyet::Model::split, isohyet::PeriodSplit)
HAS(isohyet::Model::local, std::vector<isohyet::LocalParameters>)
HAS(isohyet::kMissing, const double)
GIVES((isohyet::is_missing(a<double>())), bool)
AFTER(isohyet::Site, id, position)
AFTER(isohyet::Site, position, elevation_m)
HAS(isohyet::Site::id, std::basic_string<char>)
HAS(isohyet::Site::position, isohyet::Point)
HAS(isohyet::Site::elevation_m, double)
AFTER(isohyet::SiteLayer, sites, crs)
HAS(isohyet::SiteLayer::sites, std::vector<isohyet::Site>)
HAS(isohyet::SiteLayer::crs, isohyet::Crs)
AFTER(isohyet::Location, x, y)
AFTER(isohyet::Location, y, z)
AFTER(isohyet::Location, z, elevation_m)
AFTER(isohyet::Location, elevation_m, is_height_borrowed)
HAS(isohyet::Location::x, double)
HAS(isohyet::Location::y, double)
HAS(isohyet::Location::z, double)
HAS(isohyet::Location::elevation_m, double)
HAS(isohyet::Location::is_height_borrowed, bool)
HAS(isohyet::kEarthRadiusM, const double)
GIVES((isohyet::squared_chord(a<const isohyet::Location&>(), a<const isohyet::Location&>())), double)
GIVES((isohyet::bounds(a<std::span<const Location>>())), isohyet::Box)
static_assert(sizeof(isohyet::Space(a<std::span<const Site>>(), a<const isohyet::Crs&>())));
GIVES((a<const isohyet::Space&>().planar()), bool)
GIVES((a<const isohyet::Space&>().crs()), const isohyet::Crs&)
GIVES((a<const isohyet::Space&>().locate(a<isohyet::Point>())), isohyet::Location)
GIVES((a<const isohyet::Space&>().locate(a<std::span<const Site>>(), a<const isohyet::Crs&>())), std::vector<Location>)
GIVES((a<const isohyet::Space&>().distance_m(a<const isohyet::Location&>(), a<const isohyet::Location&>())), double)
GIVES((a<const isohyet::Space&>().chord_m(a<double>())), double)
AFTER(isohyet::Network::Neighbour, gauge, chord_m)
HAS(isohyet::Network::Neighbour::gauge, unsigned long)
HAS(isohyet::Network::Neighbour::chord_m, double)
static_assert(sizeof(isohyet::Network(a<std::span<const Site>>(), a<const isohyet::Crs&>())));
GIVES((a<const isohyet::Network&>().size()), std::size_t)
GIVES((a<const isohyet::Network&>().space()), const isohyet::Space&)
GIVES((a<const isohyet::Network&>().id(a<std::size_t>())), const std::string&)
GIVES((a<const isohyet::Network&>().location(a<std::size_t>())), const isohyet::Location&)
GIVES((a<const isohyet::Network&>().locations()), std::span<const Location>)
GIVES((a<const isohyet::Network&>().positions()), std::span<const Point>)
GIVES((a<const isohyet::Network&>().distance_m(a<std::size_t>(), a<std::size_t>())), double)
GIVES((a<const isohyet::Network&>().spacing_m()), double)
GIVES((a<const isohyet::Network&>().has_heights()), bool)
GIVES((a<const isohyet::Network&>().height_near(a<const isohyet::Location&>())), double)
GIVES((a<const isohyet::Network&>().nearest(a<const isohyet::Location&>(), a<std::size_t>())), std::vector<Neighbour>)
static_assert(std::is_same_v<isohyet::GapPattern, std::vector<std::uint8_t>>);
AFTER(isohyet::StepGroup, reported, steps)
HAS(isohyet::StepGroup::reported, std::vector<unsigned char>)
HAS(isohyet::StepGroup::steps, std::vector<unsigned long>)
GIVES((isohyet::group_by_gap_pattern(a<const Matrix<double>&>(), a<std::span<const std::size_t>>())),
      std::vector<StepGroup>)
GIVES((isohyet::reporting_gauges(a<const isohyet::GapPattern&>())), std::vector<std::size_t>)
AFTER(isohyet::Records, gauges, crs)
AFTER(isohyet::Records, crs, time)
AFTER(isohyet::Records, time, rain_mm)
HAS(isohyet::Records::gauges, std::vector<isohyet::Site>)
HAS(isohyet::Records::crs, isohyet::Crs)
HAS(isohyet::Records::time, isohyet::TimeAxis)
HAS(isohyet::Records::rain_mm, isohyet::Matrix<double>)
GIVES((a<const isohyet::Records&>().with_gauges(a<const std::vector<std::size_t>&>())), isohyet::Records)
GIVES((a<const isohyet::Records&>().with_steps(a<const std::vector<std::size_t>&>())), isohyet::Records)
GIVES((isohyet::all_indices(a<std::size_t>())), std::vector<std::size_t>)
AFTER(isohyet::Interpolator::Part, method, groups)
HAS(isohyet::Interpolator::Part::method, std::shared_ptr<const isohyet::Method>)
HAS(isohyet::Interpolator::Part::groups, std::vector<isohyet::StepGroup>)
static_assert(sizeof(isohyet::Interpolator(a<isohyet::Model>(), a<const isohyet::Records&>())));
GIVES((a<const isohyet::Interpolator&>().model()), const isohyet::Model&)
GIVES((a<const isohyet::Interpolator&>().records()), const isohyet::Records&)
GIVES((a<const isohyet::Interpolator&>().network()), const isohyet::Network&)
GIVES((a<const isohyet::Interpolator&>().parts()), std::span<const Part>)
GIVES((a<const isohyet::Interpolator&>().method()), const isohyet::Method&)
GIVES((a<const isohyet::Interpolator&>().general_method()), std::shared_ptr<const Method>)
GIVES((a<const isohyet::Interpolator&>().for_each_part(a<isohyet::Progress&>(),
                                                       a<const std::function<void(const Part&, Progress&)>&>())),
      void)
GIVES((a<const isohyet::Interpolator&>().uses_heights()), bool)
GIVES((a<const isohyet::Interpolator&>().gives_standard_error()), bool)
GIVES((a<const isohyet::Interpolator&>().require_standard_error()), void)
GIVES((a<const isohyet::Interpolator&>().require_standard_error(a<bool>())), void)
GIVES((a<const isohyet::Interpolator&>().report_fallbacks(a<isohyet::Progress&>())), void)
static_assert(std::is_same_v<isohyet::Ring, std::vector<Point>>);
static_assert(std::is_same_v<isohyet::Polygon, std::vector<Ring>>);
static_assert(std::is_same_v<isohyet::Shape, std::vector<Polygon>>);
AFTER(isohyet::Catchment, name, shape)
HAS(isohyet::Catchment::name, std::basic_string<char>)
HAS(isohyet::Catchment::shape, std::vector<std::vector<std::vector<isohyet::Point>>>)
AFTER(isohyet::CatchmentLayer, catchments, crs)
HAS(isohyet::CatchmentLayer::catchments, std::vector<isohyet::Catchment>)
HAS(isohyet::CatchmentLayer::crs, isohyet::Crs)
GIVES((a<const isohyet::CatchmentLayer&>().bounds()), isohyet::Box)
GIVES((a<const isohyet::CatchmentLayer&>().in(a<const isohyet::Crs&>())), isohyet::CatchmentLayer)
GIVES((isohyet::signed_area(a<const isohyet::Ring&>())), double)
GIVES((isohyet::area(a<const isohyet::Shape&>())), double)
GIVES((isohyet::centroid(a<const isohyet::Shape&>())), isohyet::Point)
GIVES((isohyet::bounds(a<const isohyet::Ring&>())), isohyet::Box)
GIVES((isohyet::bounds(a<const isohyet::Shape&>())), isohyet::Box)
GIVES((isohyet::rectangle(a<const isohyet::Box&>())), isohyet::Shape)
GIVES((isohyet::densified(a<const isohyet::Shape&>(), a<double>())), isohyet::Shape)
AFTER(isohyet::Zone, cells, shares)
AFTER(isohyet::Zone, shares, run_starts)
AFTER(isohyet::Zone, run_starts, outline)
AFTER(isohyet::Zone, outline, is_point)
HAS(isohyet::Zone::cells, std::vector<isohyet::Location>)
HAS(isohyet::Zone::shares, std::vector<double>)
HAS(isohyet::Zone::run_starts, std::vector<unsigned long>)
HAS(isohyet::Zone::outline, std::vector<std::vector<std::vector<isohyet::Point>>>)
HAS(isohyet::Zone::is_point, bool)
GIVES((isohyet::Zone::at(a<const isohyet::Location&>())), isohyet::Zone)
GIVES((a<const isohyet::Zone&>().runs()), std::size_t)
GIVES((a<isohyet::Zone&>().end_run()), void)
GIVES((a<isohyet::Zone&>().normalise()), double)
AFTER(isohyet::ArealOptions, standard_error, pattern_weights)
HAS(isohyet::ArealOptions::standard_error, bool)
HAS(isohyet::ArealOptions::pattern_weights, bool)
AFTER(isohyet::PatternWeights, group, gauges)
AFTER(isohyet::PatternWeights, gauges, weights)
HAS(isohyet::PatternWeights::group, const isohyet::StepGroup*)
HAS(isohyet::PatternWeights::gauges, std::vector<unsigned long>)
HAS(isohyet::PatternWeights::weights, std::vector<double>)
AFTER(isohyet::ZoneSeries, rain_mm, standard_error_mm)
AFTER(isohyet::ZoneSeries, standard_error_mm, mean_weights)
AFTER(isohyet::ZoneSeries, mean_weights, pattern_weights)
HAS(isohyet::ZoneSeries::rain_mm, isohyet::Matrix<double>)
HAS(isohyet::ZoneSeries::standard_error_mm, isohyet::Matrix<double>)
HAS(isohyet::ZoneSeries::mean_weights, isohyet::Matrix<double>)
HAS(isohyet::ZoneSeries::pattern_weights, std::vector<std::vector<isohyet::PatternWeights>>)
GIVES((isohyet::areal_rainfall(a<const isohyet::Interpolator&>(), a<std::span<const Zone>>(),
                               a<const isohyet::ArealOptions&>(), a<isohyet::Progress&>())),
      isohyet::ZoneSeries)
namespace templates {
using isohyet::CacheLineAllocator;
}
HAS(isohyet::kTileSize, const unsigned long)
static_assert(std::is_same_v<isohyet::TileRow, std::array<double, kTileSize>>);
HAS(isohyet::kAtGaugeM2, const double)
AFTER(isohyet::Tile, x, y)
AFTER(isohyet::Tile, y, z)
AFTER(isohyet::Tile, z, elevation_m)
AFTER(isohyet::Tile, elevation_m, size)
AFTER(isohyet::Tile, size, first_gauge)
static_assert(sizeof(isohyet::Tile(a<std::span<const Location>>())));
HAS(isohyet::Tile::x, std::array<double, 64>)
HAS(isohyet::Tile::y, std::array<double, 64>)
HAS(isohyet::Tile::z, std::array<double, 64>)
HAS(isohyet::Tile::elevation_m, std::array<double, 64>)
HAS(isohyet::Tile::size, unsigned long)
HAS(isohyet::Tile::first_gauge, std::optional<unsigned long>)
AFTER(isohyet::ZoneWeights, zone, group)
AFTER(isohyet::ZoneWeights, group, gauges)
AFTER(isohyet::ZoneWeights, gauges, weights)
AFTER(isohyet::ZoneWeights, weights, reached_share)
HAS(isohyet::ZoneWeights::zone, unsigned long)
HAS(isohyet::ZoneWeights::group, unsigned long)
HAS(isohyet::ZoneWeights::gauges, std::span<const unsigned long, 18446744073709551615>)
HAS(isohyet::ZoneWeights::weights, std::span<const double, 18446744073709551615>)
HAS(isohyet::ZoneWeights::reached_share, double)
static_assert(std::is_same_v<isohyet::WeightSink, std::function<void(const ZoneWeights&)>>);
GIVES((a<const isohyet::Estimator&>().estimate(a<const isohyet::Tile&>(), a<double*>(), a<double*>())), void)
AFTER(isohyet::EstimatorOptions, single_precision, variance)
AFTER(isohyet::EstimatorOptions, variance, leave_one_out)
HAS(isohyet::EstimatorOptions::single_precision, bool)
HAS(isohyet::EstimatorOptions::variance, bool)
HAS(isohyet::EstimatorOptions::leave_one_out, bool)
static_assert(std::is_same_v<isohyet::ZoneVariance, std::function<double(const ZoneWeights&)>>);
AFTER(isohyet::Fallbacks, near_singular, drift_dropped)
AFTER(isohyet::Fallbacks, drift_dropped, single_gauge)
HAS(isohyet::Fallbacks::near_singular, std::atomic<unsigned long>)
HAS(isohyet::Fallbacks::drift_dropped, std::atomic<unsigned long>)
HAS(isohyet::Fallbacks::single_gauge, std::atomic<unsigned long>)
GIVES((a<const isohyet::Method&>().network()), const isohyet::Network&)
GIVES((a<const isohyet::Method&>().neighbourhood()), const isohyet::Neighbourhood&)
GIVES((a<const isohyet::Method&>().fallbacks()), isohyet::Fallbacks&)
GIVES((a<const isohyet::Method&>().weights(a<const isohyet::Location&>(), a<const isohyet::GapPattern&>())),
      std::vector<double>)
GIVES((a<const isohyet::Method&>().zone_weights(a<std::span<const Zone>>(), a<std::span<const StepGroup>>(),
                                                a<const isohyet::WeightSink&>(), a<isohyet::Progress&>())),
      void)
GIVES((a<const isohyet::Method&>().estimator(a<const Matrix<double>&>(), a<std::span<const StepGroup>>(),
                                             a<const isohyet::EstimatorOptions&>())),
      std::unique_ptr<Estimator>)
GIVES((a<const isohyet::Method&>().uses_heights()), bool)
GIVES((a<const isohyet::Method&>().highest_target_m()), double)
GIVES((a<const isohyet::Method&>().uses_outlines()), bool)
GIVES((a<const isohyet::Method&>().has_negative_weights()), bool)
GIVES((a<const isohyet::Method&>().solves_systems()), bool)
GIVES((a<const isohyet::Method&>().gives_variance()), bool)
GIVES((a<const isohyet::Method&>().zone_variance(a<std::span<const Zone>>(), a<isohyet::Progress&>())),
      isohyet::ZoneVariance)
GIVES((a<const isohyet::Method&>().variance_scale(a<std::span<const double>>())), double)
AFTER(isohyet::ZoneTile, tile, shares)
static_assert(sizeof(isohyet::ZoneTile(a<const isohyet::Zone&>(), a<std::size_t>())));
HAS(isohyet::ZoneTile::tile, isohyet::Tile)
HAS(isohyet::ZoneTile::shares, std::array<double, 64>)
GIVES((isohyet::standard_error(a<double>(), a<double>())), double)
GIVES((isohyet::count_steps(a<std::span<const StepGroup>>())), std::size_t)
GIVES((isohyet::count_runs(a<std::span<const Zone>>())), std::size_t)
AFTER(isohyet::BandEstimator::Values, rain_mm, standard_error_mm)
AFTER(isohyet::BandEstimator::Values, standard_error_mm, rows)
AFTER(isohyet::BandEstimator::Values, rows, variances)
AFTER(isohyet::BandEstimator::Values, variances, sums)
AFTER(isohyet::BandEstimator::Values, sums, counts)
HAS(isohyet::BandEstimator::Values::rain_mm, std::vector<float, isohyet::CacheLineAllocator<float>>)
HAS(isohyet::BandEstimator::Values::standard_error_mm, std::vector<float, isohyet::CacheLineAllocator<float>>)
HAS(isohyet::BandEstimator::Values::rows, std::vector<double, isohyet::CacheLineAllocator<double>>)
HAS(isohyet::BandEstimator::Values::variances, std::vector<double, isohyet::CacheLineAllocator<double>>)
HAS(isohyet::BandEstimator::Values::sums, std::vector<double, isohyet::CacheLineAllocator<double>>)
HAS(isohyet::BandEstimator::Values::counts, std::vector<double, isohyet::CacheLineAllocator<double>>)
static_assert(sizeof(isohyet::BandEstimator(a<const isohyet::Interpolator&>(), a<const isohyet::Aggregation&>(),
                                            a<std::span<const Aggregation::Period>>(), a<bool>())));
GIVES((a<const isohyet::BandEstimator&>().estimate(a<const isohyet::Tile&>(), a<isohyet::BandEstimator::Values&>())),
      void)
GIVES((isohyet::write_coverage(a<std::span<const Shape>>(), a<const isohyet::Grid&>(), a<isohyet::RasterSink&>(),
                               a<isohyet::Progress&>())),
      void)
GIVES((a<const isohyet::Terrain&>().crs()), const isohyet::Crs&)
GIVES((a<const isohyet::Terrain&>().cell_size_m()), double)
GIVES((a<const isohyet::Terrain&>().heights_m(a<std::span<const Point>>())), std::vector<double>)
GIVES((a<const isohyet::Terrain&>().height_beside_m(a<isohyet::Point>())), double)
GIVES((a<const isohyet::Terrain&>().heights_m(a<std::span<const Site>>(), a<const isohyet::Crs&>())),
      std::vector<double>)
AFTER(isohyet::ZoneOptions, cell_size_m, crs)
AFTER(isohyet::ZoneOptions, crs, like)
AFTER(isohyet::ZoneOptions, like, terrain)
AFTER(isohyet::ZoneOptions, terrain, at_centroid)
AFTER(isohyet::ZoneOptions, at_centroid, for_elevation_bands)
HAS(isohyet::ZoneOptions::cell_size_m, std::optional<double>)
HAS(isohyet::ZoneOptions::crs, isohyet::Crs)
HAS(isohyet::ZoneOptions::like, std::optional<isohyet::Grid>)
HAS(isohyet::ZoneOptions::terrain, const isohyet::Terrain*)
HAS(isohyet::ZoneOptions::at_centroid, bool)
HAS(isohyet::ZoneOptions::for_elevation_bands, bool)
AFTER(isohyet::CatchmentZones, zones, cell_sizes_m)
HAS(isohyet::CatchmentZones::zones, std::vector<isohyet::Zone>)
HAS(isohyet::CatchmentZones::cell_sizes_m, std::vector<double>)
GIVES((isohyet::check_zone_options(a<const isohyet::CatchmentLayer&>(), a<const isohyet::ZoneOptions&>())), void)
GIVES((isohyet::catchment_zones(a<const isohyet::CatchmentLayer&>(), a<const isohyet::Interpolator&>(),
                                a<const isohyet::ZoneOptions&>(), a<isohyet::Progress&>())),
      isohyet::CatchmentZones)
static_assert(sizeof(isohyet::CellLocator(a<const isohyet::Space&>(), a<const isohyet::Crs&>(),
                                          a<const isohyet::Terrain*>())));
GIVES((a<const isohyet::CellLocator&>().locate(a<const isohyet::Grid&>(), a<const isohyet::Window&>())),
      std::vector<Location>)
GIVES((a<const isohyet::CellLocator&>().has_terrain()), bool)
static_assert(sizeof(isohyet::ZoneCutter(a<isohyet::CatchmentLayer>(), a<const isohyet::Space&>(),
                                         a<const isohyet::Terrain*>(), a<isohyet::Progress&>())));
GIVES((a<const isohyet::ZoneCutter&>().cells_of_size(a<double>())), isohyet::Grid)
GIVES((a<const isohyet::ZoneCutter&>().cut(a<std::size_t>(), a<const isohyet::Grid&>())), isohyet::Zone)
GIVES((isohyet::chosen_cell_sizes(a<const isohyet::CatchmentLayer&>(), a<const isohyet::ZoneCutter&>(),
                                  a<const isohyet::Interpolator&>(), a<const isohyet::Terrain*>(), a<bool>(),
                                  a<isohyet::Progress&>())),
      std::vector<double>)
AFTER(isohyet::BandRule, interval_m, breaks_m)
AFTER(isohyet::BandRule, breaks_m, equal_areas)
HAS(isohyet::BandRule::interval_m, double)
HAS(isohyet::BandRule::breaks_m, std::vector<double>)
HAS(isohyet::BandRule::equal_areas, unsigned long)
AFTER(isohyet::ElevationBand, catchment, number)
AFTER(isohyet::ElevationBand, number, lowest_m)
AFTER(isohyet::ElevationBand, lowest_m, highest_m)
AFTER(isohyet::ElevationBand, highest_m, mean_m)
AFTER(isohyet::ElevationBand, mean_m, share)
HAS(isohyet::ElevationBand::catchment, unsigned long)
HAS(isohyet::ElevationBand::number, unsigned long)
HAS(isohyet::ElevationBand::lowest_m, double)
HAS(isohyet::ElevationBand::highest_m, double)
HAS(isohyet::ElevationBand::mean_m, double)
HAS(isohyet::ElevationBand::share, double)
AFTER(isohyet::BandedZones, bands, zones)
HAS(isohyet::BandedZones::bands, std::vector<isohyet::ElevationBand>)
HAS(isohyet::BandedZones::zones, std::vector<isohyet::Zone>)
GIVES((isohyet::split_by_elevation(a<std::span<const Zone>>(), a<const isohyet::BandRule&>())), isohyet::BandedZones)
GIVES((isohyet::conserve_water(a<std::span<const ElevationBand>>(), a<const Matrix<double>&>(), a<Matrix<double>&>())),
      void)
GIVES((isohyet::round_interval_mm(a<double>(), a<double>())), double)
GIVES((isohyet::edges_by_interval(a<double>(), a<double>(), a<double>())), std::vector<double>)
GIVES((isohyet::edges_by_levels(a<double>(), a<double>(), a<std::span<const double>>())), std::vector<double>)
AFTER(isohyet::Estimates, rain_mm, standard_error_mm)
HAS(isohyet::Estimates::rain_mm, isohyet::Matrix<double>)
HAS(isohyet::Estimates::standard_error_mm, isohyet::Matrix<double>)
static_assert(static_cast<int>(isohyet::Uncertainty::kNone) == 0);
static_assert(static_cast<int>(isohyet::Uncertainty::kStandardError) == 1);
GIVES((isohyet::check_series_size(a<std::size_t>(), a<std::size_t>())), void)
GIVES((isohyet::point_rainfall(a<const isohyet::Interpolator&>(), a<std::span<const Location>>(),
                               a<isohyet::Progress&>())),
      isohyet::Estimates)
GIVES((isohyet::point_rainfall(a<const isohyet::Interpolator&>(), a<std::span<const Location>>(),
                               a<isohyet::Progress&>(), a<isohyet::Uncertainty>())),
      isohyet::Estimates)
GIVES((isohyet::leave_one_out(a<const isohyet::Interpolator&>(), a<isohyet::Progress&>())), isohyet::Estimates)
GIVES((isohyet::leave_one_out(a<const isohyet::Interpolator&>(), a<isohyet::Progress&>(), a<isohyet::Uncertainty>())),
      isohyet::Estimates)
GIVES((isohyet::check_proximity(a<const isohyet::Network&>(), a<const isohyet::CatchmentLayer&>(),
                                a<isohyet::Progress&>())),
      void)
GIVES((isohyet::check_proximity(a<const isohyet::Network&>(), a<const isohyet::SiteLayer&>(), a<isohyet::Progress&>())),
      void)
AFTER(isohyet::SurfaceRequest, grid, mask)
AFTER(isohyet::SurfaceRequest, mask, terrain)
HAS(isohyet::SurfaceRequest::grid, isohyet::Grid)
HAS(isohyet::SurfaceRequest::mask, std::vector<std::vector<std::vector<isohyet::Point>>>)
HAS(isohyet::SurfaceRequest::terrain, const isohyet::Terrain*)
AFTER(isohyet::SurfaceSinks, rain, standard_error)
HAS(isohyet::SurfaceSinks::rain, isohyet::RasterSink&)
HAS(isohyet::SurfaceSinks::standard_error, isohyet::RasterSink*)
GIVES((isohyet::write_surface(a<const isohyet::Interpolator&>(), a<const isohyet::Aggregation&>(),
                              a<const isohyet::SurfaceRequest&>(), a<const isohyet::SurfaceSinks&>(),
                              a<isohyet::Progress&>())),
      void)
static_assert(sizeof(isohyet::TargetHeights(a<const isohyet::Interpolator&>())));
GIVES((a<const isohyet::TargetHeights&>().fill(a<std::span<Location>>())), void)
GIVES((a<isohyet::TargetHeights&>().fill_and_count(a<std::span<Location>>(), a<std::span<const double>>())), void)
GIVES((a<const isohyet::TargetHeights&>().report(a<const std::string&>(), a<isohyet::Progress&>())), void)
AFTER(isohyet::ThiessenPolygon, catchment, gauge)
AFTER(isohyet::ThiessenPolygon, gauge, shape)
AFTER(isohyet::ThiessenPolygon, shape, area_km2)
AFTER(isohyet::ThiessenPolygon, area_km2, weight)
HAS(isohyet::ThiessenPolygon::catchment, unsigned long)
HAS(isohyet::ThiessenPolygon::gauge, unsigned long)
HAS(isohyet::ThiessenPolygon::shape, std::vector<std::vector<std::vector<isohyet::Point>>>)
HAS(isohyet::ThiessenPolygon::area_km2, double)
HAS(isohyet::ThiessenPolygon::weight, double)
GIVES((isohyet::thiessen_polygons(a<const isohyet::SiteLayer&>(), a<const isohyet::CatchmentLayer&>(),
                                  a<isohyet::Progress&>())),
      std::vector<ThiessenPolygon>)
HAS(isohyet::limits::kGauges, const unsigned long)
HAS(isohyet::limits::kSteps, const unsigned long)
HAS(isohyet::limits::kReadings, const unsigned long)
HAS(isohyet::limits::kLineBytes, const unsigned long)
HAS(isohyet::limits::kTableBytes, const unsigned long)
HAS(isohyet::limits::kColumns, const unsigned long)
HAS(isohyet::limits::kCatchmentCells, const unsigned long)
HAS(isohyet::limits::kRasterCells, const unsigned long)
HAS(isohyet::limits::kRasterBands, const unsigned long)
HAS(isohyet::limits::kRasterBytes, const unsigned long)
GIVES((isohyet::parallel_for(a<std::size_t>(), a<const std::function<void(std::size_t)>&>())), void)
GIVES((isohyet::set_thread_count(a<std::size_t>())), void)
GIVES((isohyet::thread_count()), std::size_t)
static_assert(sizeof(isohyet::Random(a<std::uint64_t>())));
GIVES((a<isohyet::Random&>().uniform()), double)
GIVES((a<isohyet::Random&>().uniform(a<double>(), a<double>())), double)
GIVES((a<isohyet::Random&>().index(a<std::size_t>())), std::size_t)
GIVES((a<isohyet::Random&>().normal()), double)
GIVES((isohyet::significant(a<double>())), std::string)
GIVES((isohyet::significant(a<double>(), a<int>())), std::string)
GIVES((isohyet::fixed(a<double>(), a<int>())), std::string)
GIVES((isohyet::counted(a<std::size_t>(), a<std::string_view>())), std::string)
GIVES((isohyet::listed(a<std::span<const std::string>>())), std::string)
GIVES((isohyet::listed(a<std::span<const std::string>>(), a<std::size_t>())), std::string)
GIVES((isohyet::trimmed(a<std::string_view>())), std::string_view)
GIVES((isohyet::lowered(a<std::string_view>())), std::string)
GIVES((isohyet::path_from_utf8(a<std::string_view>())), std::filesystem::path)
GIVES((isohyet::to_utf8(a<const std::filesystem::path&>())), std::string)
namespace templates {
using isohyet::concat;
}
AFTER(isohyet::TrainingSet, patches, blocks)
AFTER(isohyet::TrainingSet, blocks, evidence)
AFTER(isohyet::TrainingSet::Block, patch, gauges)
AFTER(isohyet::TrainingSet::Block, gauges, readings)
AFTER(isohyet::TrainingSet::Block, readings, is_squared)
HAS(isohyet::TrainingSet::Block::patch, unsigned long)
HAS(isohyet::TrainingSet::Block::gauges, std::vector<unsigned long>)
HAS(isohyet::TrainingSet::Block::readings, isohyet::Matrix<double>)
HAS(isohyet::TrainingSet::Block::is_squared, bool)
HAS(isohyet::TrainingSet::patches, std::vector<std::vector<isohyet::Location>>)
HAS(isohyet::TrainingSet::blocks, std::vector<isohyet::TrainingSet::Block>)
HAS(isohyet::TrainingSet::evidence, double)
AFTER(isohyet::TrainingSource, records, network)
AFTER(isohyet::TrainingSource, network, places)
HAS(isohyet::TrainingSource::records, const isohyet::Records&)
HAS(isohyet::TrainingSource::network, const isohyet::Network&)
HAS(isohyet::TrainingSource::places, std::span<const isohyet::Location, 18446744073709551615>)
GIVES((isohyet::training_set(a<const isohyet::TrainingSource&>(), a<std::span<const std::size_t>>(), a<double>(),
                             a<isohyet::Random&>())),
      isohyet::TrainingSet)
static_assert(static_cast<int>(isohyet::Path::kStraight) == 0);
static_assert(static_cast<int>(isohyet::Path::kArc) == 1);
GIVES((isohyet::path_in(a<const isohyet::Space&>())), isohyet::Path)
GIVES((isohyet::squared_distances(a<const isohyet::Tile&>(), a<const isohyet::Location&>(), a<isohyet::Path>(),
                                  a<double*>())),
      void)
AFTER(isohyet::Metric, xx, xy)
AFTER(isohyet::Metric, xy, yy)
AFTER(isohyet::Metric, yy, heights)
HAS(isohyet::Metric::xx, double)
HAS(isohyet::Metric::xy, double)
HAS(isohyet::Metric::yy, double)
HAS(isohyet::Metric::heights, double)
GIVES((isohyet::squared_distances(a<const isohyet::Tile&>(), a<std::span<const Location>>(),
                                  a<const isohyet::Metric&>(), a<double*>())),
      void)
GIVES((isohyet::split(a<double>(), a<float&>(), a<float&>())), void)
AFTER(isohyet::SplitLocation, high, low)
static_assert(sizeof(isohyet::SplitLocation(a<const isohyet::Location&>())));
HAS(isohyet::SplitLocation::high, std::array<float, 3>)
HAS(isohyet::SplitLocation::low, std::array<float, 3>)
GIVES((isohyet::inverse_distance_rows(a<const isohyet::Tile&>(), a<std::span<const SplitLocation>>(),
                                      a<isohyet::Path>(), a<double>(), a<float*>())),
      void)
GIVES((isohyet::sum_inverse_squares(a<const isohyet::Tile&>(), a<std::span<const SplitLocation>>(), a<const float*>(),
                                    a<float*>())),
      bool)
static_assert(static_cast<int>(isohyet::VariogramShape::kExponential) == 0);
static_assert(static_cast<int>(isohyet::VariogramShape::kSpherical) == 1);
static_assert(static_cast<int>(isohyet::VariogramShape::kGaussian) == 2);
static_assert(static_cast<int>(isohyet::VariogramShape::kMatern) == 3);
AFTER(isohyet::Structure, shape, sill)
AFTER(isohyet::Structure, sill, range_m)
AFTER(isohyet::Structure, range_m, smoothness)
AFTER(isohyet::Structure, smoothness, angle_deg)
AFTER(isohyet::Structure, angle_deg, ratio)
AFTER(isohyet::Structure, ratio, height_factor)
HAS(isohyet::Structure::shape, isohyet::VariogramShape)
HAS(isohyet::Structure::sill, double)
HAS(isohyet::Structure::range_m, double)
HAS(isohyet::Structure::smoothness, double)
HAS(isohyet::Structure::angle_deg, double)
HAS(isohyet::Structure::ratio, double)
HAS(isohyet::Structure::height_factor, double)
GIVES((a<isohyet::Structure&>().stretch(a<double>(), a<double>())), void)
GIVES((a<const isohyet::Structure&>().metric()), isohyet::Metric)
GIVES((a<const isohyet::Structure&>().correlate(a<std::span<double>>())), void)
AFTER(isohyet::HeightEffect, lowest_m, highest_m)
AFTER(isohyet::HeightEffect, highest_m, reference_m)
AFTER(isohyet::HeightEffect, reference_m, trend_variance)
AFTER(isohyet::HeightEffect, trend_variance, growth)
HAS(isohyet::HeightEffect::lowest_m, double)
HAS(isohyet::HeightEffect::highest_m, double)
HAS(isohyet::HeightEffect::reference_m, double)
HAS(isohyet::HeightEffect::trend_variance, double)
HAS(isohyet::HeightEffect::growth, double)
AFTER(isohyet::Covariance, path, structures)
AFTER(isohyet::Covariance, structures, heights)
AFTER(isohyet::Covariance, heights, nugget)
HAS(isohyet::Covariance::path, isohyet::Path)
HAS(isohyet::Covariance::structures, std::vector<isohyet::Structure>)
HAS(isohyet::Covariance::heights, std::optional<isohyet::HeightEffect>)
HAS(isohyet::Covariance::nugget, double)
GIVES((a<const isohyet::Covariance&>().between(a<const isohyet::Tile&>(), a<std::span<const Location>>(),
                                               a<double*>())),
      void)
GIVES((a<const isohyet::Covariance&>().among(a<std::span<const Location>>())), Matrix<double>)
GIVES((a<const isohyet::Covariance&>().variance(a<double>())), double)
GIVES((a<const isohyet::Covariance&>().nugget_at(a<double>())), double)
GIVES((a<const isohyet::Covariance&>().height_scale(a<double>())), double)
static_assert(std::is_same_v<isohyet::Departures, std::vector<double>>);
static_assert(std::is_same_v<isohyet::CovarianceFamily, std::function<Covariance(std::span<const double>)>>);
AFTER(isohyet::ErrorSearch, centre, freedom)
AFTER(isohyet::ErrorSearch, freedom, evaluations)
HAS(isohyet::ErrorSearch::centre, std::vector<double>)
HAS(isohyet::ErrorSearch::freedom, double)
HAS(isohyet::ErrorSearch::evaluations, unsigned long)
AFTER(isohyet::LeastError, departures, score)
HAS(isohyet::LeastError::departures, std::vector<double>)
HAS(isohyet::LeastError::score, double)
GIVES((isohyet::least_error(a<const isohyet::TrainingSet&>(), a<const isohyet::CovarianceFamily&>(),
                            a<const isohyet::ErrorSearch&>(), a<isohyet::Progress&>())),
      isohyet::LeastError)
static_assert(sizeof(isohyet::CovarianceFit(a<const isohyet::Network&>(), a<std::optional<HeightEffect>>())));
GIVES((a<const isohyet::CovarianceFit&>().usual()), isohyet::Departures)
GIVES((a<const isohyet::CovarianceFit&>().covariance(a<std::span<const double>>())), isohyet::Covariance)
GIVES((a<const isohyet::CovarianceFit&>().fit(a<const isohyet::TrainingSet&>(), a<isohyet::Progress&>())),
      isohyet::Departures)
GIVES((a<const isohyet::CovarianceFit&>().adjust(a<const isohyet::TrainingSet&>(), a<const isohyet::Departures&>(),
                                                 a<isohyet::Progress&>())),
      isohyet::Departures)
AFTER(isohyet::CompletionOptions, targets_have_heights, seed)
AFTER(isohyet::CompletionOptions, seed, for_any_targets)
HAS(isohyet::CompletionOptions::targets_have_heights, bool)
HAS(isohyet::CompletionOptions::seed, unsigned long)
HAS(isohyet::CompletionOptions::for_any_targets, bool)
GIVES((isohyet::complete_model(a<const isohyet::Model&>(), a<const isohyet::Records&>(),
                               a<const isohyet::CompletionOptions&>(), a<isohyet::Progress&>())),
      isohyet::Model)
GIVES((isohyet::fit_auto(a<const isohyet::Neighbourhood&>(), a<const isohyet::Records&>(),
                         a<const isohyet::CompletionOptions&>(), a<isohyet::Progress&>())),
      isohyet::Model)
AFTER(isohyet::LeaveOneOutRun, interpolator, estimates)
static_assert(sizeof(isohyet::LeaveOneOutRun(a<const isohyet::Model&>(), a<const isohyet::Records&>(),
                                             a<isohyet::Progress&>())));
GIVES((a<const isohyet::LeaveOneOutRun&>().rmse_mm()), double)
GIVES((a<const isohyet::LeaveOneOutRun&>().error_scale()), double)
HAS(isohyet::LeaveOneOutRun::interpolator, isohyet::Interpolator)
HAS(isohyet::LeaveOneOutRun::estimates, isohyet::Estimates)
GIVES((isohyet::affordable_sample(a<const isohyet::Records&>(), a<std::span<const std::size_t>>(),
                                  a<const isohyet::Neighbourhood&>())),
      isohyet::Records)
GIVES((isohyet::auto_covariance(a<const isohyet::Parameters&>())), isohyet::Covariance)
GIVES((isohyet::auto_parameters(a<const isohyet::Covariance&>())), isohyet::Parameters)
HAS(isohyet::kNoiseName, const char* const)
HAS(isohyet::kClimateNames, const std::array<const char*, 3>)
HAS(isohyet::kErrorScaleName, const char* const)
HAS(isohyet::kFlatPrefix, const std::basic_string_view<char>)
GIVES((isohyet::with_flat_fit(a<isohyet::Model>(), a<const isohyet::Model&>())), isohyet::Model)
GIVES((isohyet::flat_fit_of(a<const isohyet::Model&>())), std::optional<Model>)
GIVES((isohyet::noise_factors(a<const isohyet::LeaveOneOutRun&>())), std::vector<double>)
GIVES((isohyet::climate_figures(a<const isohyet::Records&>(), a<std::span<const std::size_t>>(),
                                a<const isohyet::LeaveOneOutRun&>(), a<bool>())),
      Matrix<double>)
static_assert(static_cast<int>(isohyet::Objective::kRmse) == 0);
static_assert(static_cast<int>(isohyet::Objective::kMae) == 1);
static_assert(static_cast<int>(isohyet::Objective::kSumAbs) == 2);
static_assert(static_cast<int>(isohyet::Objective::kMeanGaugeRmse) == 3);
static_assert(static_cast<int>(isohyet::Objective::kRelativeError) == 4);
static_assert(static_cast<int>(isohyet::Objective::kRelativeRmse) == 5);
HAS(isohyet::kObjectiveNames, const std::array<std::basic_string_view<char>, 6>)
GIVES((isohyet::name_of(a<isohyet::Objective>())), std::string_view)
AFTER(isohyet::ErrorSums, readings, absolute_mm)
AFTER(isohyet::ErrorSums, absolute_mm, squared_mm2)
AFTER(isohyet::ErrorSums, squared_mm2, estimated_mm)
AFTER(isohyet::ErrorSums, estimated_mm, wet_readings)
AFTER(isohyet::ErrorSums, wet_readings, relative_squared)
HAS(isohyet::ErrorSums::readings, double)
HAS(isohyet::ErrorSums::absolute_mm, double)
HAS(isohyet::ErrorSums::squared_mm2, double)
HAS(isohyet::ErrorSums::estimated_mm, double)
HAS(isohyet::ErrorSums::wet_readings, double)
HAS(isohyet::ErrorSums::relative_squared, double)
GIVES((a<isohyet::ErrorSums&>().add(a<double>(), a<double>())), void)
GIVES((isohyet::objective_value(a<isohyet::Objective>(), a<std::span<const ErrorSums>>())), double)
GIVES((isohyet::objective_value(a<isohyet::Objective>(), a<const isohyet::ErrorSums&>())), double)
HAS(isohyet::WetSteps::kWidestVector, const unsigned long)
HAS(isohyet::WetSteps::kMostColumns, const unsigned long)
AFTER(isohyet::WetSteps::Block, values, width)
AFTER(isohyet::WetSteps::Block, width, run_ends)
AFTER(isohyet::WetSteps::Block, run_ends, reported)
HAS(isohyet::WetSteps::Block::values, std::vector<double, isohyet::CacheLineAllocator<double>>)
HAS(isohyet::WetSteps::Block::width, unsigned long)
HAS(isohyet::WetSteps::Block::run_ends, std::vector<unsigned long>)
HAS(isohyet::WetSteps::Block::reported, std::vector<unsigned char>)
GIVES((a<const isohyet::WetSteps::Block&>().row(a<std::size_t>())), std::span<const double>)
GIVES((a<const isohyet::WetSteps::Block&>().steps()), std::size_t)
static_assert(sizeof(isohyet::WetSteps(a<const Matrix<double>&>(), a<std::span<const std::size_t>>())));
GIVES((a<const isohyet::WetSteps&>().blocks()), const std::vector<Block>&)
GIVES((a<const isohyet::WetSteps&>().groups()), const std::vector<StepGroup>&)
GIVES((isohyet::is_wet_step(a<std::span<const double>>())), bool)
AFTER(isohyet::WeightedRow, weight, readings)
HAS(isohyet::WeightedRow::weight, double)
HAS(isohyet::WeightedRow::readings, const double*)
GIVES((isohyet::sum_weighted_rows(a<std::span<const WeightedRow>>(), a<std::size_t>(), a<std::size_t>(), a<double*>())),
      void)
GIVES((isohyet::block_errors(a<const WetSteps::Block&>(), a<std::size_t>(), a<const double*>(), a<bool>())),
      isohyet::ErrorSums)
AFTER(isohyet::Gene, name, low)
AFTER(isohyet::Gene, low, high)
AFTER(isohyet::Gene, high, logarithmic)
HAS(isohyet::Gene::name, std::basic_string<char>)
HAS(isohyet::Gene::low, double)
HAS(isohyet::Gene::high, double)
HAS(isohyet::Gene::logarithmic, bool)
GIVES((a<const isohyet::Gene&>().span()), double)
GIVES((a<const isohyet::Gene&>().value_at(a<double>())), double)
GIVES((a<const isohyet::Gene&>().share_of(a<double>())), double)
static_assert(std::is_same_v<isohyet::Genome, std::vector<double>>);
AFTER(isohyet::Solution, genome, error)
HAS(isohyet::Solution::genome, std::vector<double>)
HAS(isohyet::Solution::error, double)
static_assert(std::is_same_v<isohyet::Landscape::Errors, std::function<std::vector<double>(std::span<const Genome>)>>);
static_assert(sizeof(isohyet::Landscape(a<std::vector<Gene>>(), a<isohyet::Landscape::Errors>())));
GIVES((a<const isohyet::Landscape&>().genes()), const std::vector<Gene>&)
GIVES((a<isohyet::Landscape&>().evaluate(a<std::span<const Genome>>())), std::vector<Solution>)
GIVES((a<isohyet::Landscape&>().evaluate(a<const isohyet::Genome&>())), isohyet::Solution)
GIVES((a<const isohyet::Landscape&>().evaluations()), std::size_t)
AFTER(isohyet::SearchResult, best, history)
HAS(isohyet::SearchResult::best, isohyet::Solution)
HAS(isohyet::SearchResult::history, std::vector<double>)
GIVES((a<isohyet::SearchResult&>().record(a<std::span<const Solution>>())), void)
GIVES((isohyet::grid_search(a<isohyet::Landscape&>(), a<double>(), a<isohyet::Progress&>())), isohyet::SearchResult)
static_assert(static_cast<int>(isohyet::Encoding::kReal) == 0);
static_assert(static_cast<int>(isohyet::Encoding::kBinary) == 1);
static_assert(static_cast<int>(isohyet::Crossover::kSinglePoint) == 0);
static_assert(static_cast<int>(isohyet::Crossover::kTwoPoint) == 1);
static_assert(static_cast<int>(isohyet::Mutation::kUniform) == 0);
static_assert(static_cast<int>(isohyet::Mutation::kSwap) == 1);
static_assert(std::is_same_v<isohyet::Chromosome, std::vector<double>>);
static_assert(sizeof(isohyet::ChromosomeCode(a<std::vector<Gene>>(), a<isohyet::Encoding>(), a<int>())));
GIVES((a<const isohyet::ChromosomeCode&>().length()), std::size_t)
GIVES((a<const isohyet::ChromosomeCode&>().draw(a<isohyet::Random&>())), isohyet::Chromosome)
GIVES((a<const isohyet::ChromosomeCode&>().decode(a<const isohyet::Chromosome&>())), isohyet::Genome)
GIVES((a<const isohyet::ChromosomeCode&>().cross(a<isohyet::Chromosome&>(), a<isohyet::Chromosome&>(),
                                                 a<isohyet::Crossover>(), a<isohyet::Random&>())),
      void)
GIVES((a<const isohyet::ChromosomeCode&>().mutate(a<isohyet::Chromosome&>(), a<isohyet::Mutation>(),
                                                  a<isohyet::Random&>())),
      void)
static_assert(static_cast<int>(isohyet::Selection::kTournament) == 0);
static_assert(static_cast<int>(isohyet::Selection::kRoulette) == 1);
AFTER(isohyet::GeneticControls, encoding, decimals)
AFTER(isohyet::GeneticControls, decimals, population)
AFTER(isohyet::GeneticControls, population, generations)
AFTER(isohyet::GeneticControls, generations, elites)
AFTER(isohyet::GeneticControls, elites, selection)
AFTER(isohyet::GeneticControls, selection, tournament_size)
AFTER(isohyet::GeneticControls, tournament_size, crossover)
AFTER(isohyet::GeneticControls, crossover, crossover_rate)
AFTER(isohyet::GeneticControls, crossover_rate, mutation)
AFTER(isohyet::GeneticControls, mutation, mutation_rate)
HAS(isohyet::GeneticControls::encoding, isohyet::Encoding)
HAS(isohyet::GeneticControls::decimals, int)
HAS(isohyet::GeneticControls::population, unsigned long)
HAS(isohyet::GeneticControls::generations, unsigned long)
HAS(isohyet::GeneticControls::elites, unsigned long)
HAS(isohyet::GeneticControls::selection, isohyet::Selection)
HAS(isohyet::GeneticControls::tournament_size, unsigned long)
HAS(isohyet::GeneticControls::crossover, isohyet::Crossover)
HAS(isohyet::GeneticControls::crossover_rate, double)
HAS(isohyet::GeneticControls::mutation, isohyet::Mutation)
HAS(isohyet::GeneticControls::mutation_rate, double)
GIVES((isohyet::genetic_search(a<isohyet::Landscape&>(), a<const isohyet::GeneticControls&>(), a<std::uint64_t>(),
                               a<isohyet::Progress&>())),
      isohyet::SearchResult)
GIVES((isohyet::select_parent(a<std::span<const Solution>>(), a<const isohyet::GeneticControls&>(),
                              a<isohyet::Random&>())),
      std::size_t)
AFTER(isohyet::SwarmControls, particles, iterations)
AFTER(isohyet::SwarmControls, iterations, inertia)
AFTER(isohyet::SwarmControls, inertia, attraction)
HAS(isohyet::SwarmControls::particles, unsigned long)
HAS(isohyet::SwarmControls::iterations, unsigned long)
HAS(isohyet::SwarmControls::inertia, double)
HAS(isohyet::SwarmControls::attraction, double)
GIVES((isohyet::swarm_search(a<isohyet::Landscape&>(), a<const isohyet::SwarmControls&>(), a<std::uint64_t>(),
                             a<isohyet::Progress&>())),
      isohyet::SearchResult)
static_assert(static_cast<int>(isohyet::Optimizer::kGenetic) == 0);
static_assert(static_cast<int>(isohyet::Optimizer::kSwarm) == 1);
static_assert(static_cast<int>(isohyet::Optimizer::kGrid) == 2);
AFTER(isohyet::SearchRange, low, high)
HAS(isohyet::SearchRange::low, double)
HAS(isohyet::SearchRange::high, double)
AFTER(isohyet::CalibrationOptions, request, per_gauge)
AFTER(isohyet::CalibrationOptions, per_gauge, objective)
AFTER(isohyet::CalibrationOptions, objective, power)
AFTER(isohyet::CalibrationOptions, power, m)
AFTER(isohyet::CalibrationOptions, m, n)
AFTER(isohyet::CalibrationOptions, n, fit_h_close)
AFTER(isohyet::CalibrationOptions, fit_h_close, fit_d_close)
AFTER(isohyet::CalibrationOptions, fit_d_close, optimizer)
AFTER(isohyet::CalibrationOptions, optimizer, genetic)
AFTER(isohyet::CalibrationOptions, genetic, swarm)
AFTER(isohyet::CalibrationOptions, swarm, grid_step)
AFTER(isohyet::CalibrationOptions, grid_step, tune)
AFTER(isohyet::CalibrationOptions, tune, polish)
AFTER(isohyet::CalibrationOptions, polish, seed)
HAS(isohyet::CalibrationOptions::request, isohyet::Model)
HAS(isohyet::CalibrationOptions::per_gauge, bool)
HAS(isohyet::CalibrationOptions::objective, isohyet::Objective)
HAS(isohyet::CalibrationOptions::power, isohyet::SearchRange)
HAS(isohyet::CalibrationOptions::m, isohyet::SearchRange)
HAS(isohyet::CalibrationOptions::n, isohyet::SearchRange)
HAS(isohyet::CalibrationOptions::fit_h_close, bool)
HAS(isohyet::CalibrationOptions::fit_d_close, bool)
HAS(isohyet::CalibrationOptions::optimizer, isohyet::Optimizer)
HAS(isohyet::CalibrationOptions::genetic, isohyet::GeneticControls)
HAS(isohyet::CalibrationOptions::swarm, isohyet::SwarmControls)
HAS(isohyet::CalibrationOptions::grid_step, std::optional<double>)
HAS(isohyet::CalibrationOptions::tune, bool)
HAS(isohyet::CalibrationOptions::polish, bool)
HAS(isohyet::CalibrationOptions::seed, unsigned long)
GIVES((a<const isohyet::CalibrationOptions&>().grid_step_or_default()), double)
GIVES((isohyet::calibration_preset(a<std::string_view>())), isohyet::CalibrationOptions)
AFTER(isohyet::TuningStep, control, values)
AFTER(isohyet::TuningStep, values, mean_errors)
AFTER(isohyet::TuningStep, mean_errors, chosen)
HAS(isohyet::TuningStep::control, std::basic_string<char>)
HAS(isohyet::TuningStep::values, std::vector<double>)
HAS(isohyet::TuningStep::mean_errors, std::vector<double>)
HAS(isohyet::TuningStep::chosen, unsigned long)
AFTER(isohyet::Tuning, controls, steps)
HAS(isohyet::Tuning::controls, isohyet::GeneticControls)
HAS(isohyet::Tuning::steps, std::vector<isohyet::TuningStep>)
GIVES((isohyet::tune_controls(a<isohyet::Landscape&>(), a<const isohyet::GeneticControls&>(), a<std::uint64_t>(),
                              a<isohyet::Progress&>())),
      isohyet::Tuning)
AFTER(isohyet::Trial, parameters, error)
AFTER(isohyet::Trial, error, history)
AFTER(isohyet::Trial, history, evaluations)
HAS(isohyet::Trial::parameters, std::map<std::basic_string<char>, std::variant<double, std::basic_string<char>>>)
HAS(isohyet::Trial::error, double)
HAS(isohyet::Trial::history, std::vector<double>)
HAS(isohyet::Trial::evaluations, unsigned long)
AFTER(isohyet::Calibration, model, genes)
AFTER(isohyet::Calibration, genes, trials)
AFTER(isohyet::Calibration, trials, tuning)
HAS(isohyet::Calibration::model, isohyet::Model)
HAS(isohyet::Calibration::genes, std::vector<isohyet::Gene>)
HAS(isohyet::Calibration::trials, std::vector<isohyet::Trial>)
HAS(isohyet::Calibration::tuning, std::optional<isohyet::Tuning>)
GIVES((isohyet::is_searched_method(a<const std::string&>())), bool)
GIVES((isohyet::calibration_obstacle(a<const isohyet::Records&>())), std::string)
GIVES((isohyet::calibrate(a<const isohyet::Records&>(), a<const isohyet::CalibrationOptions&>(),
                          a<isohyet::Progress&>())),
      isohyet::Calibration)
AFTER(isohyet::SquaredError, sum, gradients)
HAS(isohyet::SquaredError::sum, double)
HAS(isohyet::SquaredError::gradients, std::vector<isohyet::Matrix<double>>)
GIVES((isohyet::squared_error(a<const isohyet::TrainingSet&>(), a<std::span<const Matrix<double>>>())),
      isohyet::SquaredError)
AFTER(isohyet::ErrorProfile, gauge, gene)
AFTER(isohyet::ErrorProfile, gene, values)
AFTER(isohyet::ErrorProfile, values, curves)
AFTER(isohyet::ErrorProfile, curves, fitted_value)
AFTER(isohyet::ErrorProfile, fitted_value, fitted_error)
AFTER(isohyet::ErrorProfile::Curve, fuzzy_operator, errors)
HAS(isohyet::ErrorProfile::Curve::fuzzy_operator, std::basic_string<char>)
HAS(isohyet::ErrorProfile::Curve::errors, std::vector<double>)
HAS(isohyet::ErrorProfile::gauge, std::optional<unsigned long>)
HAS(isohyet::ErrorProfile::gene, isohyet::Gene)
HAS(isohyet::ErrorProfile::values, std::vector<double>)
HAS(isohyet::ErrorProfile::curves, std::vector<isohyet::ErrorProfile::Curve>)
HAS(isohyet::ErrorProfile::fitted_value, double)
HAS(isohyet::ErrorProfile::fitted_error, double)
GIVES((isohyet::error_profiles(a<const isohyet::Records&>(), a<const isohyet::CalibrationOptions&>(),
                               a<const isohyet::Model&>(), a<std::size_t>(), a<isohyet::Progress&>())),
      std::vector<ErrorProfile>)
HAS(isohyet::kLargestCalibratedExponent, const double)
HAS(isohyet::kCalibratedOperators, const std::array<const char*, 5>)
AFTER(isohyet::Surroundings, gauge, neighbours)
AFTER(isohyet::Surroundings, neighbours, distances_m)
AFTER(isohyet::Surroundings, distances_m, height_gaps_m)
AFTER(isohyet::Surroundings, height_gaps_m, mean_distance_m)
AFTER(isohyet::Surroundings, mean_distance_m, mean_height_gap_m)
AFTER(isohyet::Surroundings, mean_height_gap_m, coincident)
AFTER(isohyet::Surroundings, coincident, readings)
static_assert(sizeof(isohyet::Surroundings(a<const isohyet::Network&>(), a<std::size_t>(),
                                           a<const isohyet::Neighbourhood&>(), a<std::span<const StepGroup>>())));
HAS(isohyet::Surroundings::gauge, unsigned long)
HAS(isohyet::Surroundings::neighbours, std::vector<unsigned int>)
HAS(isohyet::Surroundings::distances_m, std::vector<double>)
HAS(isohyet::Surroundings::height_gaps_m, std::vector<double>)
HAS(isohyet::Surroundings::mean_distance_m, double)
HAS(isohyet::Surroundings::mean_height_gap_m, double)
HAS(isohyet::Surroundings::coincident, unsigned long)
HAS(isohyet::Surroundings::readings, unsigned long)
static_assert(sizeof(isohyet::Weighting(a<const isohyet::Parameters&>())));
GIVES((a<const isohyet::Weighting&>().weigh(a<const isohyet::Surroundings&>(), a<std::span<double>>())), void)
static_assert(sizeof(isohyet::LeaveOneOutError(a<const isohyet::WetSteps&>(), a<const isohyet::Network&>(),
                                               a<std::span<const std::size_t>>(), a<const isohyet::Neighbourhood&>(),
                                               a<isohyet::Objective>())));
AFTER(isohyet::PeriodSteps, period, steps)
HAS(isohyet::PeriodSteps::period, std::optional<int>)
HAS(isohyet::PeriodSteps::steps, std::vector<unsigned long>)
GIVES((isohyet::record_and_periods(a<const isohyet::TimeAxis&>(), a<isohyet::PeriodSplit>())), std::vector<PeriodSteps>)
GIVES((isohyet::polish(a<isohyet::Landscape&>(), a<const isohyet::Genome&>(), a<isohyet::Progress&>())),
      isohyet::Solution)
GIVES((isohyet::polish_with_restarts(a<isohyet::Landscape&>(), a<const isohyet::Genome&>(), a<std::size_t>(),
                                     a<isohyet::Progress&>())),
      isohyet::Solution)
static_assert(
    std::is_same_v<isohyet::SmoothFunction, std::function<double(std::span<const double>, std::span<double>)>>);
AFTER(isohyet::DescentLimits, evaluations, least_gain)
AFTER(isohyet::DescentLimits, least_gain, longest_step)
HAS(isohyet::DescentLimits::evaluations, unsigned long)
HAS(isohyet::DescentLimits::least_gain, double)
HAS(isohyet::DescentLimits::longest_step, double)
GIVES((isohyet::descend(a<const isohyet::SmoothFunction&>(), a<std::vector<double>>(),
                        a<const isohyet::DescentLimits&>())),
      std::vector<double>)
AFTER(isohyet::ScoredSample, gauges, steps)
GIVES((isohyet::ScoredSample::for_search(a<std::size_t>(), a<std::span<const std::size_t>>(), a<std::uint64_t>())),
      isohyet::ScoredSample)
GIVES((isohyet::ScoredSample::for_polish(a<std::size_t>(), a<std::span<const std::size_t>>(), a<std::uint64_t>())),
      isohyet::ScoredSample)
HAS(isohyet::ScoredSample::gauges, std::vector<unsigned long>)
HAS(isohyet::ScoredSample::steps, std::vector<unsigned long>)
AFTER(isohyet::SearchSpace, genes, variants)
AFTER(isohyet::SearchSpace, variants, level)
static_assert(sizeof(isohyet::SearchSpace(a<const isohyet::CalibrationOptions&>(), a<const isohyet::Network&>())));
HAS(isohyet::SearchSpace::genes, std::vector<isohyet::Gene>)
HAS(isohyet::SearchSpace::variants,
    std::vector<std::map<std::basic_string<char>, std::variant<double, std::basic_string<char>>>>)
HAS(isohyet::SearchSpace::level, bool)
GIVES((a<const isohyet::SearchSpace&>().parameters_at(a<isohyet::Parameters>(), a<const isohyet::Genome&>())),
      isohyet::Parameters)
GIVES((a<const isohyet::SearchSpace&>().genome_of(a<const isohyet::Parameters&>())), isohyet::Genome)
GIVES((a<const isohyet::SearchSpace&>().landscape(a<const isohyet::LeaveOneOutError&>(),
                                                  a<const isohyet::Parameters&>())),
      isohyet::Landscape)
AFTER(isohyet::LagOptions, cutoff_m, lags)
AFTER(isohyet::LagOptions, lags, directions)
AFTER(isohyet::LagOptions, directions, drift)
HAS(isohyet::LagOptions::cutoff_m, std::optional<double>)
HAS(isohyet::LagOptions::lags, unsigned long)
HAS(isohyet::LagOptions::directions, unsigned long)
HAS(isohyet::LagOptions::drift, bool)
AFTER(isohyet::LagClass, direction_deg, distance_m)
AFTER(isohyet::LagClass, distance_m, semivariance)
AFTER(isohyet::LagClass, semivariance, pairs)
HAS(isohyet::LagClass::direction_deg, double)
HAS(isohyet::LagClass::distance_m, double)
HAS(isohyet::LagClass::semivariance, double)
HAS(isohyet::LagClass::pairs, double)
AFTER(isohyet::ExperimentalVariogram, classes, cutoff_m)
AFTER(isohyet::ExperimentalVariogram, cutoff_m, steps)
AFTER(isohyet::ExperimentalVariogram, steps, is_relative)
AFTER(isohyet::ExperimentalVariogram, is_relative, is_sampled)
AFTER(isohyet::ExperimentalVariogram, is_sampled, is_directional)
HAS(isohyet::ExperimentalVariogram::classes, std::vector<isohyet::LagClass>)
HAS(isohyet::ExperimentalVariogram::cutoff_m, double)
HAS(isohyet::ExperimentalVariogram::steps, unsigned long)
HAS(isohyet::ExperimentalVariogram::is_relative, bool)
HAS(isohyet::ExperimentalVariogram::is_sampled, bool)
HAS(isohyet::ExperimentalVariogram::is_directional, bool)
GIVES((isohyet::experimental_variogram(a<const isohyet::Records&>(), a<const isohyet::LagOptions&>(),
                                       a<isohyet::Progress&>())),
      isohyet::ExperimentalVariogram)
GIVES((isohyet::fit_kriging(a<const isohyet::Model&>(), a<const isohyet::Records&>(), a<std::uint64_t>(),
                            a<isohyet::Progress&>())),
      isohyet::Parameters)
GIVES((isohyet::exponential_range_m(a<const isohyet::Records&>(), a<isohyet::Progress&>())), double)
GIVES((isohyet::variogram_shape_names()), std::vector<std::string>)
AFTER(isohyet::Variogram, structure, nugget)
AFTER(isohyet::Variogram, nugget, is_relative)
HAS(isohyet::Variogram::structure, isohyet::Structure)
HAS(isohyet::Variogram::nugget, double)
HAS(isohyet::Variogram::is_relative, bool)
GIVES((isohyet::Variogram::from(a<const isohyet::Parameters&>())), isohyet::Variogram)
GIVES((a<const isohyet::Variogram&>().parameters()), isohyet::Parameters)
AFTER(isohyet::Variogram::Lag, distance_m, direction_deg)
HAS(isohyet::Variogram::Lag::distance_m, double)
HAS(isohyet::Variogram::Lag::direction_deg, double)
GIVES((a<const isohyet::Variogram&>().semivariances(a<std::span<const Lag>>())), std::vector<double>)
AFTER(isohyet::VariogramFit, variogram, misfit)
HAS(isohyet::VariogramFit::variogram, isohyet::Variogram)
HAS(isohyet::VariogramFit::misfit, double)
GIVES((isohyet::semivariances_at(a<std::span<const LagClass>>(), a<bool>(), a<const isohyet::Variogram&>())),
      std::vector<double>)
GIVES((isohyet::fit_variograms(a<const isohyet::ExperimentalVariogram&>(), a<const isohyet::Parameters&>())),
      std::vector<VariogramFit>)
GIVES((isohyet::with_fitted_variogram(a<isohyet::Parameters>(), a<const isohyet::Variogram&>())), isohyet::Parameters)
GIVES((isohyet::register_gdal_drivers()), void)
static_assert(sizeof(isohyet::GdalErrors()));
GIVES((a<const isohyet::GdalErrors&>().failed()), bool)
GIVES((a<const isohyet::GdalErrors&>().detail()), std::string)
GIVES((a<const isohyet::GdalErrors&>().check_written(a<const std::filesystem::path&>())), void)
static_assert(std::is_same_v<isohyet::Dataset, std::unique_ptr<GDALDataset, DatasetCloser>>);
AFTER(isohyet::LayerAddress, path, layer_name)
AFTER(isohyet::LayerAddress, layer_name, layer_index)
AFTER(isohyet::LayerAddress, layer_index, subset)
HAS(isohyet::LayerAddress::path, std::basic_string<char>)
HAS(isohyet::LayerAddress::layer_name, std::basic_string<char>)
HAS(isohyet::LayerAddress::layer_index, int)
HAS(isohyet::LayerAddress::subset, std::basic_string<char>)
GIVES((isohyet::LayerAddress::parse(a<const std::string&>())), isohyet::LayerAddress)
AFTER(isohyet::VectorLayer, dataset, layer)
HAS(isohyet::VectorLayer::dataset, std::unique_ptr<GDALDataset, isohyet::DatasetCloser>)
HAS(isohyet::VectorLayer::layer, OGRLayer*)
static_assert(static_cast<int>(isohyet::LayerKind::kAny) == 0);
static_assert(static_cast<int>(isohyet::LayerKind::kPoints) == 1);
static_assert(static_cast<int>(isohyet::LayerKind::kPolygons) == 2);
GIVES((isohyet::open_vector_layer(a<const std::string&>())), isohyet::VectorLayer)
GIVES((isohyet::open_vector_layer(a<const std::string&>(), a<isohyet::LayerKind>())), isohyet::VectorLayer)
GIVES((isohyet::open_vector(a<const std::string&>())), isohyet::Dataset)
GIVES((isohyet::open_vector(a<const std::string&>(), a<const std::vector<std::string>&>())), isohyet::Dataset)
GIVES((isohyet::open_raster(a<const std::string&>())), isohyet::Dataset)
GIVES((isohyet::open_for_update(a<const std::filesystem::path&>())), isohyet::Dataset)
GIVES((isohyet::close_written(a<isohyet::Dataset>(), a<const std::filesystem::path&>())), void)
static_assert(sizeof(isohyet::StagedFile(a<const std::filesystem::path&>())));
GIVES((a<const isohyet::StagedFile&>().path()), const std::filesystem::path&)
GIVES((a<const isohyet::StagedFile&>().target()), const std::filesystem::path&)
GIVES((a<isohyet::StagedFile&>().commit()), void)
GIVES((a<isohyet::StagedOutputs&>().add(a<const std::filesystem::path&>())), isohyet::StagedFile&)
GIVES((a<isohyet::StagedOutputs&>().commit()), void)
static_assert(sizeof(isohyet::NewFolder(a<const std::filesystem::path&>())));
GIVES((isohyet::final_path(a<const std::filesystem::path&>())), std::filesystem::path)
GIVES((isohyet::same_file(a<const std::filesystem::path&>(), a<const std::filesystem::path&>())), bool)
GIVES((isohyet::write_text_file(a<const std::filesystem::path&>(), a<std::string_view>())), void)
GIVES((isohyet::throw_write_failure(a<const std::filesystem::path&>())), void)
static_assert(static_cast<int>(isohyet::FieldType::kText) == 0);
static_assert(static_cast<int>(isohyet::FieldType::kNumber) == 1);
static_assert(static_cast<int>(isohyet::FieldType::kInteger) == 2);
AFTER(isohyet::Field, name, type)
HAS(isohyet::Field::name, std::basic_string<char>)
HAS(isohyet::Field::type, isohyet::FieldType)
HAS(isohyet::Lines::parts, std::vector<std::vector<isohyet::Point>>)
static_assert(static_cast<int>(isohyet::GeometryType::kPoint) == 0);
static_assert(static_cast<int>(isohyet::GeometryType::kLines) == 1);
static_assert(static_cast<int>(isohyet::GeometryType::kPolygons) == 2);
AFTER(isohyet::Feature, geometry, values)
HAS(isohyet::Feature::geometry,
    std::variant<isohyet::Point, isohyet::Lines, std::vector<std::vector<std::vector<isohyet::Point>>>>)
HAS(isohyet::Feature::values, std::vector<std::variant<std::basic_string<char>, double>>)
AFTER(isohyet::FeatureLayer, geometry, crs)
AFTER(isohyet::FeatureLayer, crs, fields)
AFTER(isohyet::FeatureLayer, fields, features)
HAS(isohyet::FeatureLayer::geometry, isohyet::GeometryType)
HAS(isohyet::FeatureLayer::crs, isohyet::Crs)
HAS(isohyet::FeatureLayer::fields, std::vector<isohyet::Field>)
HAS(isohyet::FeatureLayer::features, std::vector<isohyet::Feature>)
GIVES((isohyet::write_layer(a<isohyet::StagedFile&>(), a<const std::string&>(), a<const isohyet::FeatureLayer&>())),
      void)
AFTER(isohyet::ValueRange, low, high)
HAS(isohyet::ValueRange::low, double)
HAS(isohyet::ValueRange::high, double)
AFTER(isohyet::Contour, level, line)
HAS(isohyet::Contour::level, double)
HAS(isohyet::Contour::line, std::vector<isohyet::Point>)
AFTER(isohyet::FilledContour, range, shape)
HAS(isohyet::FilledContour::range, isohyet::ValueRange)
HAS(isohyet::FilledContour::shape, std::vector<std::vector<std::vector<isohyet::Point>>>)
static_assert(sizeof(isohyet::ContouredRaster(a<const std::string&>())));
GIVES((a<const isohyet::ContouredRaster&>().crs()), isohyet::Crs)
GIVES((a<const isohyet::ContouredRaster&>().labels()), const std::vector<std::string>&)
GIVES((a<const isohyet::ContouredRaster&>().range(a<std::size_t>())), isohyet::ValueRange)
GIVES((a<const isohyet::ContouredRaster&>().lines(a<std::size_t>(), a<std::span<const double>>(),
                                                  a<isohyet::Progress&>())),
      std::vector<Contour>)
GIVES((a<const isohyet::ContouredRaster&>().polygons(a<std::size_t>(), a<std::span<const double>>(),
                                                     a<isohyet::Progress&>())),
      std::vector<FilledContour>)
static_assert(static_cast<int>(isohyet::RainUnit::kAuto) == 0);
static_assert(static_cast<int>(isohyet::RainUnit::kMm) == 1);
static_assert(static_cast<int>(isohyet::RainUnit::kTenths) == 2);
static_assert(static_cast<int>(isohyet::RainUnit::kCm) == 3);
static_assert(static_cast<int>(isohyet::RainUnit::kInch) == 4);
static_assert(static_cast<int>(isohyet::DateOrder::kAuto) == 0);
static_assert(static_cast<int>(isohyet::DateOrder::kDayFirst) == 1);
static_assert(static_cast<int>(isohyet::DateOrder::kMonthFirst) == 2);
static_assert(static_cast<int>(isohyet::DecimalMark::kAuto) == 0);
static_assert(static_cast<int>(isohyet::DecimalMark::kPoint) == 1);
static_assert(static_cast<int>(isohyet::DecimalMark::kComma) == 2);
AFTER(isohyet::TableSource, path, sheet)
AFTER(isohyet::TableSource, sheet, encoding)
AFTER(isohyet::TableSource, encoding, decimal_mark)
HAS(isohyet::TableSource::path, std::basic_string<char>)
HAS(isohyet::TableSource::sheet, std::basic_string<char>)
HAS(isohyet::TableSource::encoding, std::basic_string<char>)
HAS(isohyet::TableSource::decimal_mark, isohyet::DecimalMark)
AFTER(isohyet::SiteSource, table, crs)
AFTER(isohyet::SiteSource, crs, id_field)
AFTER(isohyet::SiteSource, id_field, elevation_field)
AFTER(isohyet::SiteSource, elevation_field, x_field)
AFTER(isohyet::SiteSource, x_field, y_field)
AFTER(isohyet::SiteSource, y_field, flag)
HAS(isohyet::SiteSource::table, isohyet::TableSource)
HAS(isohyet::SiteSource::crs, isohyet::Crs)
HAS(isohyet::SiteSource::id_field, std::basic_string<char>)
HAS(isohyet::SiteSource::elevation_field, std::basic_string<char>)
HAS(isohyet::SiteSource::x_field, std::basic_string<char>)
HAS(isohyet::SiteSource::y_field, std::basic_string<char>)
HAS(isohyet::SiteSource::flag, std::basic_string<char>)
AFTER(isohyet::SeriesSource, table, date_field)
AFTER(isohyet::SeriesSource, date_field, id_field)
AFTER(isohyet::SeriesSource, id_field, value_field)
AFTER(isohyet::SeriesSource, value_field, missing)
AFTER(isohyet::SeriesSource, missing, trace)
AFTER(isohyet::SeriesSource, trace, unit)
AFTER(isohyet::SeriesSource, unit, date_order)
AFTER(isohyet::SeriesSource, date_order, first_year)
AFTER(isohyet::SeriesSource, first_year, step)
AFTER(isohyet::SeriesSource, step, day_shift)
AFTER(isohyet::SeriesSource, day_shift, keep_flagged)
AFTER(isohyet::SeriesSource, keep_flagged, from)
AFTER(isohyet::SeriesSource, from, to)
AFTER(isohyet::SeriesSource, to, flag)
HAS(isohyet::SeriesSource::table, isohyet::TableSource)
HAS(isohyet::SeriesSource::date_field, std::basic_string<char>)
HAS(isohyet::SeriesSource::id_field, std::basic_string<char>)
HAS(isohyet::SeriesSource::value_field, std::basic_string<char>)
HAS(isohyet::SeriesSource::missing, std::vector<std::basic_string<char>>)
HAS(isohyet::SeriesSource::trace, std::vector<std::basic_string<char>>)
HAS(isohyet::SeriesSource::unit, isohyet::RainUnit)
HAS(isohyet::SeriesSource::date_order, isohyet::DateOrder)
HAS(isohyet::SeriesSource::first_year, int)
HAS(isohyet::SeriesSource::step, std::basic_string<char>)
HAS(isohyet::SeriesSource::day_shift, int)
HAS(isohyet::SeriesSource::keep_flagged, bool)
HAS(isohyet::SeriesSource::from, std::basic_string<char>)
HAS(isohyet::SeriesSource::to, std::basic_string<char>)
HAS(isohyet::SeriesSource::flag, std::basic_string<char>)
AFTER(isohyet::RecordSource, gauges, rain)
AFTER(isohyet::RecordSource, rain, rain_field)
HAS(isohyet::RecordSource::gauges, isohyet::SiteSource)
HAS(isohyet::RecordSource::rain, isohyet::SeriesSource)
HAS(isohyet::RecordSource::rain_field, std::basic_string<char>)
AFTER(isohyet::SeriesTable, names, time)
AFTER(isohyet::SeriesTable, time, rain_mm)
HAS(isohyet::SeriesTable::names, std::vector<std::basic_string<char>>)
HAS(isohyet::SeriesTable::time, isohyet::TimeAxis)
HAS(isohyet::SeriesTable::rain_mm, isohyet::Matrix<double>)
GIVES((isohyet::read_sites(a<const isohyet::SiteSource&>(), a<isohyet::Progress&>())), isohyet::SiteLayer)
GIVES((isohyet::read_records(a<const isohyet::RecordSource&>(), a<isohyet::Progress&>())), isohyet::Records)
GIVES((isohyet::read_series(a<const isohyet::SeriesSource&>(), a<isohyet::Progress&>())), isohyet::SeriesTable)
AFTER(isohyet::Station, name, lon_lat)
AFTER(isohyet::Station, lon_lat, elevation_m)
HAS(isohyet::Station::name, std::basic_string<char>)
HAS(isohyet::Station::lon_lat, isohyet::Point)
HAS(isohyet::Station::elevation_m, double)
AFTER(isohyet::Forcing, stations, time)
AFTER(isohyet::Forcing, time, rain_mm)
HAS(isohyet::Forcing::stations, std::vector<isohyet::Station>)
HAS(isohyet::Forcing::time, isohyet::TimeAxis)
HAS(isohyet::Forcing::rain_mm, isohyet::Matrix<double>)
GIVES((isohyet::station_names(a<std::span<const std::string>>(), a<std::size_t>())), std::vector<std::string>)
GIVES((isohyet::spread_over_days(a<const isohyet::SeriesTable&>())), isohyet::SeriesTable)
GIVES((isohyet::padded_to_whole_days(a<const isohyet::SeriesTable&>())), isohyet::SeriesTable)
GIVES((isohyet::describe_gaps(a<const isohyet::SeriesTable&>())), std::string)
GIVES((isohyet::write_swat_plus(a<const isohyet::Forcing&>(), a<const std::filesystem::path&>(),
                                a<isohyet::Progress&>())),
      void)
GIVES((isohyet::write_raven(a<const isohyet::Forcing&>(), a<std::span<const std::size_t>>(),
                            a<const std::filesystem::path&>(), a<isohyet::Progress&>())),
      void)
GIVES((isohyet::write_swmm(a<const isohyet::Forcing&>(), a<const std::filesystem::path&>(), a<isohyet::Progress&>())),
      void)
GIVES((isohyet::is_existing_geopackage(a<const std::filesystem::path&>())), bool)
GIVES((isohyet::check_geopackage(a<const std::filesystem::path&>())), void)
GIVES((isohyet::merge_geopackage(a<const std::filesystem::path&>(), a<const std::filesystem::path&>())), void)
GIVES((isohyet::create_raster(a<const std::filesystem::path&>(), a<const isohyet::RasterDescription&>())),
      std::unique_ptr<RasterSink>)
GIVES((isohyet::create_raster(a<const std::filesystem::path&>(), a<const isohyet::RasterDescription&>(),
                              a<const std::vector<std::string>&>())),
      std::unique_ptr<RasterSink>)
GIVES((isohyet::create_geotiff(a<const std::filesystem::path&>(), a<const isohyet::RasterDescription&>(),
                               a<const std::vector<std::string>&>())),
      std::unique_ptr<RasterSink>)
HAS(isohyet::kModelFileVersion, const int)
AFTER(isohyet::ObjectiveValue, name, value)
HAS(isohyet::ObjectiveValue::name, std::basic_string<char>)
HAS(isohyet::ObjectiveValue::value, double)
AFTER(isohyet::ModelFile, model, objective)
AFTER(isohyet::ModelFile, objective, origin)
HAS(isohyet::ModelFile::model, isohyet::Model)
HAS(isohyet::ModelFile::objective, std::optional<isohyet::ObjectiveValue>)
HAS(isohyet::ModelFile::origin, std::map<std::basic_string<char>, std::variant<double, std::basic_string<char>>>)
GIVES((isohyet::format_model_file(a<const isohyet::ModelFile&>())), std::string)
GIVES((isohyet::parse_model_file(a<std::string_view>(), a<const std::string&>())), isohyet::ModelFile)
GIVES((isohyet::read_model_file(a<const std::filesystem::path&>())), isohyet::ModelFile)
AFTER(isohyet::CfTime, origin, unit_s)
HAS(isohyet::CfTime::origin, std::chrono::time_point<std::chrono::system_clock, std::chrono::duration<long>>)
HAS(isohyet::CfTime::unit_s, long)
GIVES((isohyet::CfTime::of(a<std::span<const BandLabel>>())), isohyet::CfTime)
GIVES((a<const isohyet::CfTime&>().units()), std::string)
GIVES((a<const isohyet::CfTime&>().value(a<isohyet::Time>())), double)
GIVES((isohyet::netcdf_band_date(a<GDALDataset&>(), a<int>())), std::string)
GIVES((isohyet::create_netcdf(a<const std::filesystem::path&>(), a<const isohyet::RasterDescription&>(),
                              a<const std::vector<std::string>&>())),
      std::unique_ptr<RasterSink>)
HAS(isohyet::kNoColumn, const unsigned long)
AFTER(isohyet::Table, name, stem)
AFTER(isohyet::Table, stem, text)
AFTER(isohyet::Table, text, delimiter)
AFTER(isohyet::Table, delimiter, origin)
AFTER(isohyet::Table, origin, has_points)
AFTER(isohyet::Table, has_points, crs)
static_assert(static_cast<int>(isohyet::Table::Origin::kText) == 0);
static_assert(static_cast<int>(isohyet::Table::Origin::kWorkbook) == 1);
static_assert(static_cast<int>(isohyet::Table::Origin::kLayer) == 2);
HAS(isohyet::Table::name, std::basic_string<char>)
HAS(isohyet::Table::stem, std::basic_string<char>)
HAS(isohyet::Table::text, std::basic_string<char>)
HAS(isohyet::Table::delimiter, char)
HAS(isohyet::Table::origin, isohyet::Table::Origin)
HAS(isohyet::Table::has_points, bool)
HAS(isohyet::Table::crs, isohyet::Crs)
GIVES((a<const isohyet::Table&>().place(a<std::size_t>())), std::string)
AFTER(isohyet::Row, cells, line)
AFTER(isohyet::Row, line, unescaped)
HAS(isohyet::Row::cells, std::vector<std::basic_string_view<char>>)
HAS(isohyet::Row::line, unsigned long)
HAS(isohyet::Row::unescaped, std::deque<std::basic_string<char>>)
GIVES((a<const isohyet::Row&>().width()), std::size_t)
GIVES((a<const isohyet::Row&>().filled()), std::size_t)
static_assert(sizeof(isohyet::RowCursor(a<const isohyet::Table&>())));
static_assert(sizeof(isohyet::RowCursor(a<const isohyet::Table&>(), a<char>())));
GIVES((a<isohyet::RowCursor&>().next(a<isohyet::Row&>())), bool)
GIVES((a<isohyet::RowCursor&>().next(a<isohyet::Row&>(), a<std::size_t>())), bool)
GIVES((a<const isohyet::RowCursor&>().offset()), std::size_t)
GIVES((isohyet::split_at(a<std::string_view>(), a<std::string_view>())), std::vector<std::string_view>)
GIVES((isohyet::unguarded(a<std::string_view>())), std::string_view)
GIVES((isohyet::shown(a<std::string_view>())), std::string)
AFTER(isohyet::Heading, name, unit)
HAS(isohyet::Heading::name, std::basic_string_view<char>)
HAS(isohyet::Heading::unit, std::basic_string_view<char>)
GIVES((isohyet::split_unit(a<std::string_view>())), isohyet::Heading)
AFTER(isohyet::OutputUnit, multiplier, divisor)
AFTER(isohyet::OutputUnit, divisor, name)
AFTER(isohyet::OutputUnit, name, per_seconds)
HAS(isohyet::OutputUnit::multiplier, double)
HAS(isohyet::OutputUnit::divisor, double)
HAS(isohyet::OutputUnit::name, std::basic_string_view<char>)
HAS(isohyet::OutputUnit::per_seconds, int)
GIVES((isohyet::parse_depth_unit(a<std::string_view>())), std::optional<OutputUnit>)
GIVES((isohyet::hints_at_other_unit(a<std::string_view>())), bool)
GIVES((isohyet::is_feet(a<std::string_view>())), bool)
GIVES((isohyet::is_unit_word(a<std::string_view>())), bool)
static_assert(static_cast<int>(isohyet::Role::kDate) == 0);
static_assert(static_cast<int>(isohyet::Role::kTime) == 1);
static_assert(static_cast<int>(isohyet::Role::kYear) == 2);
static_assert(static_cast<int>(isohyet::Role::kMonth) == 3);
static_assert(static_cast<int>(isohyet::Role::kDay) == 4);
static_assert(static_cast<int>(isohyet::Role::kDayOfYear) == 5);
static_assert(static_cast<int>(isohyet::Role::kHour) == 6);
static_assert(static_cast<int>(isohyet::Role::kMinute) == 7);
static_assert(static_cast<int>(isohyet::Role::kId) == 8);
static_assert(static_cast<int>(isohyet::Role::kName) == 9);
static_assert(static_cast<int>(isohyet::Role::kRowNumber) == 10);
static_assert(static_cast<int>(isohyet::Role::kX) == 11);
static_assert(static_cast<int>(isohyet::Role::kY) == 12);
static_assert(static_cast<int>(isohyet::Role::kLongitude) == 13);
static_assert(static_cast<int>(isohyet::Role::kLatitude) == 14);
static_assert(static_cast<int>(isohyet::Role::kWkt) == 15);
static_assert(static_cast<int>(isohyet::Role::kElevation) == 16);
static_assert(static_cast<int>(isohyet::Role::kRain) == 17);
static_assert(static_cast<int>(isohyet::Role::kUnit) == 18);
static_assert(static_cast<int>(isohyet::Role::kVariable) == 19);
static_assert(static_cast<int>(isohyet::Role::kOtherQuantity) == 20);
GIVES((isohyet::has_word(a<std::string_view>(), a<std::string_view>())), bool)
GIVES((isohyet::heading_key(a<std::string_view>())), std::string)
GIVES((isohyet::role_rank(a<std::string_view>(), a<isohyet::Role>())), std::optional<std::size_t>)
GIVES((isohyet::has_any_role(a<std::string_view>(), a<std::initializer_list<Role>>())), bool)
GIVES((isohyet::is_summary_label(a<std::string_view>())), bool)
GIVES((isohyet::describes_gauges(a<std::string_view>())), bool)
GIVES((isohyet::is_missing_marker(a<std::string_view>())), bool)
GIVES((isohyet::is_trace_marker(a<std::string_view>())), bool)
GIVES((isohyet::is_accumulation_marker(a<std::string_view>())), bool)
GIVES((isohyet::parse_month_name(a<std::string_view>())), std::optional<int>)
AFTER(isohyet::Header, table, start)
AFTER(isohyet::Header, start, body)
AFTER(isohyet::Header, body, line)
AFTER(isohyet::Header, line, as_written)
AFTER(isohyet::Header, as_written, names)
AFTER(isohyet::Header, names, keys)
AFTER(isohyet::Header, keys, units)
AFTER(isohyet::Header, units, notes)
HAS(isohyet::Header::table, const isohyet::Table*)
HAS(isohyet::Header::start, isohyet::RowCursor)
HAS(isohyet::Header::body, isohyet::RowCursor)
HAS(isohyet::Header::line, unsigned long)
HAS(isohyet::Header::as_written, std::vector<std::basic_string<char>>)
HAS(isohyet::Header::names, std::vector<std::basic_string<char>>)
HAS(isohyet::Header::keys, std::vector<std::basic_string<char>>)
HAS(isohyet::Header::units, std::vector<std::basic_string<char>>)
HAS(isohyet::Header::notes, std::basic_string<char>)
GIVES((a<const isohyet::Header&>().find(a<isohyet::Role>())), std::size_t)
GIVES((a<const isohyet::Header&>().find(a<std::string_view>())), std::size_t)
GIVES((a<const isohyet::Header&>().require(a<std::string_view>(), a<std::string_view>())), std::size_t)
GIVES((a<const isohyet::Header&>().is_repeated_in(a<const isohyet::Row&>())), bool)
GIVES((a<const isohyet::Header&>().check_width(a<const isohyet::Row&>())), void)
static_assert(std::is_same_v<isohyet::HeadingWeight, std::function<int(std::string_view)>>);
GIVES((isohyet::find_header(a<const isohyet::Table&>(), a<const isohyet::HeadingWeight&>())), isohyet::Header)
GIVES((isohyet::is_remark(a<const isohyet::Row&>())), bool)
GIVES((isohyet::is_digit(a<char>())), bool)
GIVES((isohyet::all_digits(a<std::string_view>())), bool)
GIVES((isohyet::parse_count(a<std::string_view>())), std::optional<int>)
GIVES((isohyet::looks_like_number(a<std::string_view>())), bool)
static_assert(sizeof(isohyet::NumberReader(a<const isohyet::Table&>(), a<isohyet::RowCursor>(),
                                           a<std::span<const std::size_t>>(), a<isohyet::DecimalMark>())));
GIVES((a<const isohyet::NumberReader&>().read(a<std::string_view>(), a<std::size_t>())), std::optional<double>)
GIVES((a<const isohyet::NumberReader&>().read_plain(a<std::string_view>(), a<double&>())), bool)
GIVES((isohyet::parse_typed_number(a<std::string_view>())), std::optional<double>)
AFTER(isohyet::Tally, count, first)
HAS(isohyet::Tally::count, unsigned long)
HAS(isohyet::Tally::first, std::basic_string<char>)
AFTER(isohyet::ReadingTallies, negative, improbable)
AFTER(isohyet::ReadingTallies, improbable, traces)
AFTER(isohyet::ReadingTallies, traces, suspect)
AFTER(isohyet::ReadingTallies, suspect, accumulated)
AFTER(isohyet::ReadingTallies, accumulated, merged)
HAS(isohyet::ReadingTallies::negative, isohyet::Tally)
HAS(isohyet::ReadingTallies::improbable, isohyet::Tally)
HAS(isohyet::ReadingTallies::traces, unsigned long)
HAS(isohyet::ReadingTallies::suspect, unsigned long)
HAS(isohyet::ReadingTallies::accumulated, unsigned long)
HAS(isohyet::ReadingTallies::merged, unsigned long)
GIVES((a<const isohyet::ReadingTallies&>().report(a<isohyet::Progress&>())), void)
GIVES((isohyet::unit_of(a<const isohyet::SeriesSource&>(), a<std::string_view>(), a<const std::string&>())),
      isohyet::OutputUnit)
GIVES((isohyet::unit_of(a<const isohyet::SeriesSource&>(), a<std::string_view>(), a<const std::string&>(),
                        a<const isohyet::OutputUnit&>())),
      isohyet::OutputUnit)
HAS(isohyet::CellReader::kCarriedOver, const double)
static_assert(sizeof(isohyet::CellReader(a<const isohyet::Header&>(), a<std::span<const std::size_t>>(),
                                         a<const isohyet::SeriesSource&>(), a<isohyet::StepLength>(),
                                         a<isohyet::ReadingTallies&>())));
GIVES((a<isohyet::CellReader&>().read(a<std::string_view>(), a<const isohyet::OutputUnit&>(), a<std::size_t>(),
                                      a<std::string_view>())),
      double)
static_assert(sizeof(isohyet::GaugeIds()));
static_assert(sizeof(isohyet::GaugeIds(a<const std::vector<std::string>&>())));
GIVES((a<const isohyet::GaugeIds&>().empty()), bool)
GIVES((a<const isohyet::GaugeIds&>().find(a<std::string_view>())), std::vector<std::size_t>)
GIVES((a<const isohyet::GaugeIds&>().contains(a<std::string_view>())), bool)
GIVES((a<isohyet::IdNumbering&>().number(a<std::string_view>())), std::size_t)
GIVES((a<const isohyet::IdNumbering&>().ids()), const std::vector<std::string>&)
AFTER(isohyet::Stamp, seconds, year)
AFTER(isohyet::Stamp, year, offset_minutes)
AFTER(isohyet::Stamp, offset_minutes, month)
AFTER(isohyet::Stamp, month, day)
AFTER(isohyet::Stamp, day, precision)
AFTER(isohyet::Stamp, precision, form)
AFTER(isohyet::Stamp, form, short_year)
AFTER(isohyet::Stamp, short_year, has_offset)
static_assert(static_cast<int>(isohyet::Stamp::Precision::kYear) == 0);
static_assert(static_cast<int>(isohyet::Stamp::Precision::kMonth) == 1);
static_assert(static_cast<int>(isohyet::Stamp::Precision::kDay) == 2);
static_assert(static_cast<int>(isohyet::Stamp::Precision::kClock) == 3);
static_assert(static_cast<int>(isohyet::Stamp::Form::kCertain) == 0);
static_assert(static_cast<int>(isohyet::Stamp::Form::kSlashed) == 1);
static_assert(static_cast<int>(isohyet::Stamp::Form::kDotted) == 2);
static_assert(static_cast<int>(isohyet::Stamp::Form::kYearOrSerial) == 3);
static_assert(static_cast<int>(isohyet::Stamp::Form::kSerial) == 4);
HAS(isohyet::Stamp::seconds, int)
HAS(isohyet::Stamp::year, short)
HAS(isohyet::Stamp::offset_minutes, short)
HAS(isohyet::Stamp::month, unsigned char)
HAS(isohyet::Stamp::day, unsigned char)
HAS(isohyet::Stamp::precision, isohyet::Stamp::Precision)
HAS(isohyet::Stamp::form, isohyet::Stamp::Form)
HAS(isohyet::Stamp::short_year, bool)
HAS(isohyet::Stamp::has_offset, bool)
GIVES((a<const isohyet::Stamp&>().local_time()), std::optional<Time>)
GIVES((a<const isohyet::Stamp&>().is_off_calendar()), bool)
GIVES((isohyet::parse_date(a<std::string_view>())), std::optional<Stamp>)
GIVES((isohyet::parse_clock(a<std::string_view>(), a<isohyet::Stamp&>())), bool)
GIVES((isohyet::stamp_of_ordinal(a<int>(), a<int>())), std::optional<Stamp>)
GIVES((isohyet::stamp_of_serial(a<double>())), isohyet::Stamp)
GIVES((isohyet::stamp_of(a<isohyet::Time>())), isohyet::Stamp)
AFTER(isohyet::DateColumns, date, year)
AFTER(isohyet::DateColumns, year, month)
AFTER(isohyet::DateColumns, month, day)
AFTER(isohyet::DateColumns, day, day_of_year)
AFTER(isohyet::DateColumns, day_of_year, clock)
AFTER(isohyet::DateColumns, clock, minute)
AFTER(isohyet::DateColumns, minute, clock_is_hhmm)
HAS(isohyet::DateColumns::date, unsigned long)
HAS(isohyet::DateColumns::year, unsigned long)
HAS(isohyet::DateColumns::month, unsigned long)
HAS(isohyet::DateColumns::day, unsigned long)
HAS(isohyet::DateColumns::day_of_year, unsigned long)
HAS(isohyet::DateColumns::clock, unsigned long)
HAS(isohyet::DateColumns::minute, unsigned long)
HAS(isohyet::DateColumns::clock_is_hhmm, bool)
GIVES((a<const isohyet::DateColumns&>().used()), std::vector<std::size_t>)
GIVES((a<const isohyet::DateColumns&>().read(a<const isohyet::Row&>())), std::optional<Stamp>)
GIVES((a<const isohyet::DateColumns&>().quote(a<const isohyet::Row&>())), std::string)
static_assert(static_cast<int>(isohyet::Across::kGauges) == 0);
static_assert(static_cast<int>(isohyet::Across::kNothing) == 1);
static_assert(static_cast<int>(isohyet::Across::kDates) == 2);
static_assert(static_cast<int>(isohyet::Across::kDaysOfMonth) == 3);
static_assert(static_cast<int>(isohyet::Across::kMonthsOfYear) == 4);
AFTER(isohyet::Verdict, kind, days)
static_assert(static_cast<int>(isohyet::Verdict::Kind::kGood) == 0);
static_assert(static_cast<int>(isohyet::Verdict::Kind::kMissing) == 1);
static_assert(static_cast<int>(isohyet::Verdict::Kind::kSuspect) == 2);
static_assert(static_cast<int>(isohyet::Verdict::Kind::kAccumulated) == 3);
HAS(isohyet::Verdict::kind, isohyet::Verdict::Kind)
HAS(isohyet::Verdict::days, int)
AFTER(isohyet::Layout, description, across)
AFTER(isohyet::Layout, across, value_columns)
AFTER(isohyet::Layout, value_columns, unread_columns)
AFTER(isohyet::Layout, unread_columns, further_dates)
AFTER(isohyet::Layout, further_dates, unheaded_numbers)
AFTER(isohyet::Layout, unheaded_numbers, dates)
AFTER(isohyet::Layout, dates, id_column)
AFTER(isohyet::Layout, id_column, only_id)
AFTER(isohyet::Layout, only_id, unit_column)
AFTER(isohyet::Layout, unit_column, variable_column)
AFTER(isohyet::Layout, variable_column, unit)
AFTER(isohyet::Layout, unit, judge)
AFTER(isohyet::Layout, judge, revision_column)
HAS(isohyet::Layout::description, std::basic_string<char>)
HAS(isohyet::Layout::across, isohyet::Across)
HAS(isohyet::Layout::value_columns, std::vector<unsigned long>)
HAS(isohyet::Layout::unread_columns, std::vector<std::basic_string<char>>)
HAS(isohyet::Layout::further_dates, std::vector<unsigned long>)
HAS(isohyet::Layout::unheaded_numbers, unsigned long)
HAS(isohyet::Layout::dates, isohyet::DateColumns)
HAS(isohyet::Layout::id_column, unsigned long)
HAS(isohyet::Layout::only_id, std::basic_string<char>)
HAS(isohyet::Layout::unit_column, unsigned long)
HAS(isohyet::Layout::variable_column, unsigned long)
HAS(isohyet::Layout::unit, std::optional<isohyet::OutputUnit>)
HAS(isohyet::Layout::judge, std::function<isohyet::Verdict(const isohyet::Row&, unsigned long)>)
HAS(isohyet::Layout::revision_column, unsigned long)
static_assert(sizeof(isohyet::RowSample(a<const isohyet::Header&>())));
GIVES((a<const isohyet::RowSample&>().share(a<std::size_t>(), a<const std::function<bool(std::string_view)>&>())),
      double)
GIVES((a<const isohyet::RowSample&>().is_blank(a<std::size_t>())), bool)
GIVES((a<const isohyet::RowSample&>().rows()), const std::deque<Row>&)
GIVES((isohyet::find_date_columns(a<const isohyet::Header&>(), a<const isohyet::RowSample&>(),
                                  a<const isohyet::SeriesSource&>(), a<const isohyet::GaugeIds&>())),
      isohyet::DateColumns)
GIVES((isohyet::find_layout(a<const isohyet::Header&>(), a<const isohyet::SeriesSource&>(),
                            a<const isohyet::GaugeIds&>())),
      isohyet::Layout)
GIVES((isohyet::judge_by_duration(a<const isohyet::Header&>(), a<const isohyet::RowSample&>(), a<isohyet::Layout&>())),
      void)
static_assert(sizeof(isohyet::OddRows(a<const isohyet::Header&>(), a<const isohyet::Layout&>(),
                                      a<const isohyet::GaugeIds&>(), a<isohyet::Progress&>())));
GIVES((a<isohyet::OddRows&>().skip_or_refuse(a<const isohyet::Row&>(), a<isohyet::RowCursor>(), a<bool>())), void)
GIVES((a<const isohyet::OddRows&>().report()), void)
GIVES((isohyet::check_reading_intervals(a<const isohyet::SeriesTable&>(), a<const std::string&>(),
                                        a<isohyet::Progress&>())),
      void)
GIVES((isohyet::check_yearly_depth(a<double>(), a<const isohyet::TimeAxis&>(), a<const std::string&>(),
                                   a<isohyet::Progress&>())),
      void)
GIVES((isohyet::find_rain_header(a<const isohyet::Table&>(), a<const isohyet::SeriesSource&>(),
                                 a<const isohyet::GaugeIds&>())),
      isohyet::Header)
GIVES((isohyet::gauge_in_note(a<std::string_view>(), a<const isohyet::GaugeIds&>())), std::string)
GIVES((isohyet::gauge_of_table(a<const isohyet::Header&>(), a<const isohyet::GaugeIds&>())), std::string)
AFTER(isohyet::StepGrid, first, length)
AFTER(isohyet::StepGrid, length, count)
AFTER(isohyet::StepGrid, count, joins_times)
HAS(isohyet::StepGrid::first, std::chrono::time_point<std::chrono::system_clock, std::chrono::duration<long>>)
HAS(isohyet::StepGrid::length, isohyet::StepLength)
HAS(isohyet::StepGrid::count, unsigned long)
HAS(isohyet::StepGrid::joins_times, bool)
GIVES((a<const isohyet::StepGrid&>().index(a<isohyet::Time>())), std::int64_t)
GIVES((a<const isohyet::StepGrid&>().start(a<std::int64_t>())), isohyet::Time)
AFTER(isohyet::TimesSeen, times, precision)
AFTER(isohyet::TimesSeen, precision, implied_step)
HAS(isohyet::TimesSeen::times,
    std::vector<std::chrono::time_point<std::chrono::system_clock, std::chrono::duration<long>>>)
HAS(isohyet::TimesSeen::precision, isohyet::Stamp::Precision)
HAS(isohyet::TimesSeen::implied_step, std::optional<isohyet::StepLength>)
GIVES((a<isohyet::TimesSeen&>().sort()), void)
GIVES((isohyet::likely_step(a<const isohyet::TimesSeen&>())), isohyet::StepLength)
GIVES((isohyet::make_step_grid(a<const isohyet::TimesSeen&>(), a<const isohyet::SeriesSource&>(),
                               a<const std::string&>(), a<isohyet::Progress&>())),
      isohyet::StepGrid)
AFTER(isohyet::Survey, header, layout)
AFTER(isohyet::Survey, layout, ids)
AFTER(isohyet::Survey, ids, row_ids)
AFTER(isohyet::Survey, row_ids, times)
AFTER(isohyet::Survey, times, seen)
HAS(isohyet::Survey::kNotData, const unsigned int)
HAS(isohyet::Survey::kSuperseded, const unsigned int)
HAS(isohyet::Survey::header, isohyet::Header)
HAS(isohyet::Survey::layout, isohyet::Layout)
HAS(isohyet::Survey::ids, std::vector<std::basic_string<char>>)
HAS(isohyet::Survey::row_ids, std::vector<unsigned int>)
HAS(isohyet::Survey::times,
    std::vector<std::chrono::time_point<std::chrono::system_clock, std::chrono::duration<long>>>)
HAS(isohyet::Survey::seen, isohyet::TimesSeen)
GIVES((a<const isohyet::Survey&>().cell_time(a<isohyet::Time>(), a<std::size_t>())), std::optional<Time>)
GIVES((isohyet::survey_table(a<const isohyet::Table&>(), a<const isohyet::SeriesSource&>(),
                             a<const isohyet::GaugeIds&>(), a<isohyet::Progress&>())),
      isohyet::Survey)
static_assert(sizeof(isohyet::Readings(a<const isohyet::StepGrid&>(), a<std::size_t>(),
                                       a<const isohyet::SeriesSource&>())));
GIVES((a<isohyet::Readings&>().add(a<const isohyet::Survey&>(), a<std::span<const std::size_t>>(),
                                   a<isohyet::Progress&>())),
      void)
GIVES((a<const isohyet::Readings&>().unit_names()), const std::vector<std::string>&)
GIVES((a<const isohyet::Readings&>().assumed_mm()), bool)
GIVES((a<isohyet::Readings&>().finish(a<isohyet::Progress&>())), Matrix<double>)
GIVES((a<const isohyet::Readings&>().count()), std::size_t)
GIVES((a<const isohyet::Readings&>().mean_mm()), double)
static_assert(sizeof(isohyet::UnmatchedSeries(a<std::vector<std::string>>(), a<const std::string&>())));
GIVES((a<const isohyet::UnmatchedSeries&>().ids()), const std::vector<std::string>&)
AFTER(isohyet::SeriesMatch, names, series_of_id)
HAS(isohyet::SeriesMatch::names, std::vector<std::basic_string<char>>)
HAS(isohyet::SeriesMatch::series_of_id, std::vector<std::vector<unsigned long>>)
GIVES((isohyet::match_to_gauges(a<std::span<const Survey>>(), a<const std::vector<std::string>&>(),
                                a<const std::string&>(), a<isohyet::Progress&>())),
      isohyet::SeriesMatch)
GIVES((isohyet::match_by_name(a<std::span<const Survey>>())), isohyet::SeriesMatch)
GIVES((isohyet::read_series_tables(a<std::span<const Table>>(), a<const isohyet::SeriesSource&>(),
                                   a<const std::vector<std::string>&>(), a<isohyet::Progress&>())),
      isohyet::SeriesTable)
GIVES((isohyet::find_service_layout(a<const isohyet::Header&>(), a<const isohyet::SeriesSource&>())),
      std::optional<Layout>)
AFTER(isohyet::CatchmentSource, address, name_field)
AFTER(isohyet::CatchmentSource, name_field, crs)
AFTER(isohyet::CatchmentSource, crs, crs_if_none)
HAS(isohyet::CatchmentSource::address, std::basic_string<char>)
HAS(isohyet::CatchmentSource::name_field, std::basic_string<char>)
HAS(isohyet::CatchmentSource::crs, isohyet::Crs)
HAS(isohyet::CatchmentSource::crs_if_none, isohyet::Crs)
GIVES((isohyet::read_catchments(a<const isohyet::CatchmentSource&>(), a<isohyet::Progress&>())),
      isohyet::CatchmentLayer)
GIVES((isohyet::read_columns(a<const isohyet::TableSource&>(), a<const std::string&>(),
                             a<const std::vector<std::string>&>(), a<isohyet::Progress&>())),
      std::vector<std::vector<std::string>>)
AFTER(isohyet::FoldSource, table, flag)
AFTER(isohyet::FoldSource, flag, id_field)
AFTER(isohyet::FoldSource, id_field, fold_field)
HAS(isohyet::FoldSource::table, isohyet::TableSource)
HAS(isohyet::FoldSource::flag, std::basic_string<char>)
HAS(isohyet::FoldSource::id_field, std::basic_string<char>)
HAS(isohyet::FoldSource::fold_field, std::basic_string<char>)
GIVES((isohyet::read_folds(a<const isohyet::FoldSource&>(), a<std::span<const Site>>(), a<isohyet::Progress&>())),
      std::vector<std::string>)
GIVES((isohyet::fold_of_ids(a<std::span<const std::string>>(), a<std::span<const Site>>())), std::vector<std::string>)
GIVES((isohyet::read_grid(a<const std::string&>())), isohyet::Grid)
GIVES((isohyet::open_dem(a<const std::string&>())), std::unique_ptr<Terrain>)
AFTER(isohyet::SiteColumns, id, x)
AFTER(isohyet::SiteColumns, x, y)
AFTER(isohyet::SiteColumns, y, wkt)
AFTER(isohyet::SiteColumns, wkt, elevation)
AFTER(isohyet::SiteColumns, elevation, named_degrees)
HAS(isohyet::SiteColumns::id, unsigned long)
HAS(isohyet::SiteColumns::x, unsigned long)
HAS(isohyet::SiteColumns::y, unsigned long)
HAS(isohyet::SiteColumns::wkt, unsigned long)
HAS(isohyet::SiteColumns::elevation, unsigned long)
HAS(isohyet::SiteColumns::named_degrees, bool)
GIVES((isohyet::find_site_header(a<const isohyet::Table&>(), a<const isohyet::SiteSource&>())), isohyet::Header)
GIVES((isohyet::find_column_of_ids(a<const isohyet::Table&>(), a<const isohyet::SiteSource&>(),
                                   a<const std::vector<std::string>&>())),
      std::string)
GIVES((isohyet::find_site_columns(a<const isohyet::Header&>(), a<const isohyet::SiteSource&>())), isohyet::SiteColumns)
GIVES((isohyet::settle_site_crs(a<isohyet::SiteLayer&>(), a<const isohyet::SiteSource&>(), a<bool>(),
                                a<const std::string&>(), a<isohyet::Progress&>())),
      void)
AFTER(isohyet::SitesWithRain, layer, rain_mm)
AFTER(isohyet::SitesWithRain, rain_mm, rain_field)
HAS(isohyet::SitesWithRain::layer, isohyet::SiteLayer)
HAS(isohyet::SitesWithRain::rain_mm, std::vector<double>)
HAS(isohyet::SitesWithRain::rain_field, std::basic_string<char>)
GIVES((isohyet::read_site_tables(a<std::span<const Table>>(), a<const isohyet::SiteSource&>(),
                                 a<const isohyet::SeriesSource&>(), a<isohyet::Progress&>())),
      isohyet::SitesWithRain)
AFTER(isohyet::Angle, degrees, hemisphere)
HAS(isohyet::Angle::degrees, double)
HAS(isohyet::Angle::hemisphere, char)
GIVES((isohyet::parse_angle(a<std::string_view>())), std::optional<Angle>)
static_assert(std::is_same_v<isohyet::StampPlace, std::function<std::string(std::size_t)>>);
GIVES((isohyet::resolve_dates(a<std::vector<Stamp>&>(), a<const isohyet::SeriesSource&>(),
                              a<const isohyet::StampPlace&>(), a<isohyet::Progress&>())),
      std::vector<Time>)
GIVES((isohyet::decode_text(a<std::string>(), a<const std::string&>(), a<const std::string&>(),
                            a<isohyet::Progress&>())),
      std::string)
GIVES((isohyet::simplify_typography(a<std::string&>())), void)
GIVES((isohyet::folded(a<std::string_view>())), std::string)
GIVES((isohyet::read_workbook(a<const std::string&>(), a<const std::string&>(), a<const std::string&>(),
                              a<isohyet::Progress&>())),
      isohyet::Table)
GIVES((isohyet::read_layer(a<const std::string&>(), a<isohyet::LayerKind>(), a<isohyet::Progress&>())), isohyet::Table)
AFTER(isohyet::TableRequest, source, flag)
AFTER(isohyet::TableRequest, flag, kind)
AFTER(isohyet::TableRequest, kind, skipped_path)
HAS(isohyet::TableRequest::source, isohyet::TableSource)
HAS(isohyet::TableRequest::flag, std::basic_string<char>)
HAS(isohyet::TableRequest::kind, isohyet::LayerKind)
HAS(isohyet::TableRequest::skipped_path, std::basic_string<char>)
GIVES((isohyet::is_table_name(a<const std::string&>())), bool)
GIVES((isohyet::open_tables(a<const isohyet::TableRequest&>(), a<isohyet::Progress&>())), std::vector<Table>)
GIVES((isohyet::make_text_table(a<std::string>(), a<const std::string&>(), a<const std::string&>(),
                                a<isohyet::Progress&>())),
      isohyet::Table)
HAS(isohyet::kRainDecimals, const int)
HAS(isohyet::kExactDigits, const int)
GIVES((isohyet::append_number(a<std::string&>(), a<double>())), void)
GIVES((isohyet::append_number(a<std::string&>(), a<double>(), a<int>())), void)
GIVES((isohyet::spreadsheet_would_run(a<std::string_view>())), bool)
static_assert(sizeof(isohyet::TableWriter(a<const std::filesystem::path&>(), a<const std::vector<std::string>&>())));
static_assert(sizeof(isohyet::TableWriter(a<const std::filesystem::path&>(), a<const std::vector<std::string>&>(),
                                          a<const std::string&>())));
GIVES((a<isohyet::TableWriter&>().text(a<std::string_view>())), isohyet::TableWriter&)
GIVES((a<isohyet::TableWriter&>().number(a<double>())), isohyet::TableWriter&)
GIVES((a<isohyet::TableWriter&>().number(a<double>(), a<int>())), isohyet::TableWriter&)
GIVES((a<isohyet::TableWriter&>().end_row()), void)
GIVES((a<isohyet::TableWriter&>().close()), void)
static_assert(static_cast<int>(isohyet::SeriesLayout::kWide) == 0);
static_assert(static_cast<int>(isohyet::SeriesLayout::kLong) == 1);
AFTER(isohyet::SeriesFormat, layout, decimals)
AFTER(isohyet::SeriesFormat, decimals, name_column)
AFTER(isohyet::SeriesFormat, name_column, value_column)
AFTER(isohyet::SeriesFormat, value_column, layer_name)
HAS(isohyet::SeriesFormat::layout, isohyet::SeriesLayout)
HAS(isohyet::SeriesFormat::decimals, int)
HAS(isohyet::SeriesFormat::name_column, std::basic_string<char>)
HAS(isohyet::SeriesFormat::value_column, std::basic_string<char>)
HAS(isohyet::SeriesFormat::layer_name, std::basic_string<char>)
GIVES((isohyet::write_series(a<const std::filesystem::path&>(), a<std::span<const std::string>>(),
                             a<std::span<const std::string>>(), a<const Matrix<double>&>())),
      void)
GIVES((isohyet::write_series(a<const std::filesystem::path&>(), a<std::span<const std::string>>(),
                             a<std::span<const std::string>>(), a<const Matrix<double>&>(),
                             a<const isohyet::SeriesFormat&>())),
      void)
GIVES((a<isohyet::Format&>().text(a<std::string_view>())), void)
GIVES((a<isohyet::Format&>().number(a<double>(), a<int>())), void)
GIVES((a<isohyet::Format&>().end_row()), void)
GIVES((a<isohyet::Format&>().close()), void)
GIVES((isohyet::make_gdal_table(a<const std::filesystem::path&>(), a<const std::vector<std::string>&>(),
                                a<const std::string&>())),
      std::unique_ptr<TableWriter::Format>)
GIVES((isohyet::write_vector_file(a<const std::filesystem::path&>(), a<const std::function<bool(GDALDataset&)>&>())),
      void)
GIVES((isohyet::raise_to(a<std::span<double>>(), a<double>())), void)
static_assert(static_cast<int>(isohyet::Decay::kExponential) == 0);
static_assert(static_cast<int>(isohyet::Decay::kSpherical) == 1);
static_assert(static_cast<int>(isohyet::Decay::kGaussian) == 2);
static_assert(static_cast<int>(isohyet::Decay::kMatern32) == 3);
static_assert(static_cast<int>(isohyet::Decay::kMatern52) == 4);
GIVES((isohyet::correlate(a<std::span<double>>(), a<isohyet::Decay>(), a<double>())), void)
GIVES((isohyet::scale_rows(a<std::span<double>>(), a<const double*>(), a<const double*>())), void)
GIVES((isohyet::add_scaled(a<std::span<double>>(), a<double>(), a<const double*>())), void)
GIVES((isohyet::add_column_products(a<std::span<const double>>(), a<const double*>(), a<double*>())), void)
GIVES((isohyet::weigh_rows(a<std::span<const double>>(), a<const double*>(), a<double*>())), void)
GIVES((isohyet::divide_rows(a<const float*>(), a<std::span<float>>(), a<float>())), bool)
GIVES((isohyet::transposed(a<const Matrix<double>&>())), Matrix<double>)
GIVES((isohyet::product(a<const Matrix<double>&>(), a<const Matrix<double>&>())), Matrix<double>)
GIVES((isohyet::positive_definite_inverse(a<const Matrix<double>&>())), std::optional<Matrix<double>>)
GIVES((isohyet::general_inverse(a<const Matrix<double>&>())), Matrix<double>)
namespace templates {
using isohyet::Strided;
}
AFTER(isohyet::ProductShape, rows, inner)
AFTER(isohyet::ProductShape, inner, columns)
HAS(isohyet::ProductShape::rows, unsigned long)
HAS(isohyet::ProductShape::inner, unsigned long)
HAS(isohyet::ProductShape::columns, unsigned long)
static_assert(static_cast<int>(isohyet::ProductMode::kAssign) == 0);
static_assert(static_cast<int>(isohyet::ProductMode::kAdd) == 1);
static_assert(static_cast<int>(isohyet::ProductMode::kSubtract) == 2);
GIVES((isohyet::multiply(a<Strided<const float>>(), a<Strided<const float>>(), a<Strided<float>>(),
                         a<isohyet::ProductShape>())),
      void)
GIVES((isohyet::multiply(a<Strided<const float>>(), a<Strided<const float>>(), a<Strided<float>>(),
                         a<isohyet::ProductShape>(), a<isohyet::ProductMode>())),
      void)
GIVES((isohyet::multiply(a<Strided<const double>>(), a<Strided<const double>>(), a<Strided<double>>(),
                         a<isohyet::ProductShape>())),
      void)
GIVES((isohyet::multiply(a<Strided<const double>>(), a<Strided<const double>>(), a<Strided<double>>(),
                         a<isohyet::ProductShape>(), a<isohyet::ProductMode>())),
      void)
static_assert(std::is_same_v<isohyet::TargetMask, std::uint64_t>);
GIVES((isohyet::mark_nearest(a<std::span<const double* const>>(), a<std::size_t>(), a<isohyet::TargetMask*>())), void)
AFTER(isohyet::Extremes, least, most)
HAS(isohyet::Extremes::least, double)
HAS(isohyet::Extremes::most, double)
GIVES((isohyet::extremes(a<const double*>())), isohyet::Extremes)
GIVES((isohyet::mark_within(a<const double*>(), a<double>())), isohyet::TargetMask)
GIVES((isohyet::share_out(a<std::span<const double* const>>(), a<const isohyet::TargetMask*>(), a<double*>())), void)
GIVES((isohyet::sum_shared_out(a<std::span<const double* const>>(), a<const isohyet::TargetMask*>(), a<const double*>(),
                               a<double*>())),
      void)
AFTER(isohyet::SmallSystem, shared, gauges)
AFTER(isohyet::SmallSystem, gauges, size)
AFTER(isohyet::SmallSystem, size, targets)
AFTER(isohyet::SmallSystem, targets, matrix)
AFTER(isohyet::SmallSystem, matrix, right_sides)
AFTER(isohyet::SmallSystem, right_sides, users)
AFTER(isohyet::SmallSystem, users, scratch)
HAS(isohyet::SmallSystem::shared, unsigned long)
HAS(isohyet::SmallSystem::gauges, unsigned long)
HAS(isohyet::SmallSystem::size, unsigned long)
HAS(isohyet::SmallSystem::targets, unsigned long)
HAS(isohyet::SmallSystem::matrix, std::vector<double, isohyet::CacheLineAllocator<double>>)
HAS(isohyet::SmallSystem::right_sides, std::vector<const double*>)
HAS(isohyet::SmallSystem::users, std::vector<unsigned long>)
HAS(isohyet::SmallSystem::scratch, std::vector<double, isohyet::CacheLineAllocator<double>>)
GIVES((a<const isohyet::SmallSystem&>().stride()), std::size_t)
GIVES((isohyet::solve_for_each_target(a<isohyet::SmallSystem&>(), a<double>(), a<double*>(), a<double*>())), bool)
static_assert(static_cast<int>(isohyet::Trend::kNone) == 0);
static_assert(static_cast<int>(isohyet::Trend::kConstant) == 1);
static_assert(static_cast<int>(isohyet::Trend::kHeight) == 2);
GIVES((a<const isohyet::SystemMethod&>().similarity(a<const isohyet::Tile&>(), a<std::span<const std::size_t>>(),
                                                    a<double*>(), a<double*>())),
      void)
GIVES((a<const isohyet::SystemMethod&>().among(a<std::span<const std::size_t>>())), Matrix<double>)
GIVES((a<const isohyet::SystemMethod&>().trend()), isohyet::Trend)
GIVES((a<const isohyet::SystemMethod&>().is_symmetric()), bool)
GIVES((a<const isohyet::SystemMethod&>().trend_terms()), std::size_t)
GIVES((isohyet::SystemMethod::trend_term(a<std::size_t>(), a<double>())), double)
GIVES((a<const isohyet::SystemMethod&>().trend_rows(a<const isohyet::Tile&>(), a<double*>())), void)
GIVES((a<const isohyet::SystemMethod&>().has_negative_weights()), bool)
GIVES((a<const isohyet::SystemMethod&>().solves_systems()), bool)
GIVES((a<const isohyet::SystemMethod&>().weights(a<const isohyet::Location&>(), a<const isohyet::GapPattern&>())),
      std::vector<double>)
GIVES((a<const isohyet::SystemMethod&>().zone_weights(a<std::span<const Zone>>(), a<std::span<const StepGroup>>(),
                                                      a<const isohyet::WeightSink&>(), a<isohyet::Progress&>())),
      void)
GIVES((a<const isohyet::SystemMethod&>().estimator(a<const Matrix<double>&>(), a<std::span<const StepGroup>>(),
                                                   a<const isohyet::EstimatorOptions&>())),
      std::unique_ptr<Estimator>)
HAS(isohyet::kLeastOwnVariance, const double)
AFTER(isohyet::GaugeSystem::Solution, weights, explained)
HAS(isohyet::GaugeSystem::Solution::weights, std::vector<double>)
HAS(isohyet::GaugeSystem::Solution::explained, double)
static_assert(sizeof(isohyet::GaugeSystem(a<const isohyet::SystemMethod&>(), a<std::span<const std::size_t>>(),
                                          a<Matrix<double>>())));
GIVES((a<const isohyet::GaugeSystem&>().inverse()), const Matrix<double>&)
GIVES((a<const isohyet::GaugeSystem&>().solve(a<const std::function<double(std::size_t)>&>())),
      isohyet::GaugeSystem::Solution)
GIVES((isohyet::square_part(a<const Matrix<double>&>(), a<std::span<const std::size_t>>())), Matrix<double>)
GIVES((isohyet::rows_at_places(a<std::size_t>(), a<std::span<const Location>>(),
                               a<const std::function<void(const Tile&, double*)>&>())),
      Matrix<double>)
GIVES((a<const isohyet::KernelMethod&>().kernel(a<const isohyet::Tile&>(), a<std::span<const std::size_t>>(),
                                                a<double*>())),
      void)
GIVES((a<const isohyet::KernelMethod&>().scaled_kernel(a<const isohyet::Tile&>(), a<float*>())), void)
GIVES((a<const isohyet::KernelMethod&>().weigh_one_step(a<const isohyet::Tile&>(), a<const float*>(), a<float*>())),
      bool)
GIVES((a<const isohyet::KernelMethod&>().full_kernel(a<const isohyet::Tile&>(), a<double*>())), void)
GIVES((a<const isohyet::KernelMethod&>().weights(a<const isohyet::Location&>(), a<const isohyet::GapPattern&>())),
      std::vector<double>)
GIVES((a<const isohyet::KernelMethod&>().zone_weights(a<std::span<const Zone>>(), a<std::span<const StepGroup>>(),
                                                      a<const isohyet::WeightSink&>(), a<isohyet::Progress&>())),
      void)
GIVES((a<const isohyet::KernelMethod&>().estimator(a<const Matrix<double>&>(), a<std::span<const StepGroup>>(),
                                                   a<const isohyet::EstimatorOptions&>())),
      std::unique_ptr<Estimator>)
GIVES((isohyet::kernel_zone_weights(a<const isohyet::KernelMethod&>(), a<std::span<const Zone>>(),
                                    a<std::span<const StepGroup>>(), a<const isohyet::WeightSink&>(),
                                    a<isohyet::Progress&>())),
      void)
GIVES((isohyet::kernel_estimator(a<const isohyet::KernelMethod&>(), a<const Matrix<double>&>(),
                                 a<std::span<const StepGroup>>(), a<const isohyet::EstimatorOptions&>())),
      std::unique_ptr<Estimator>)
static_assert(sizeof(isohyet::TileNeighbours(a<const isohyet::Network&>(), a<const isohyet::Neighbourhood&>(),
                                             a<const isohyet::Tile&>())));
GIVES((a<isohyet::TileNeighbours&>().find_candidates(a<const std::uint8_t*>(), a<std::size_t>())), bool)
GIVES((a<const isohyet::TileNeighbours&>().candidates()), std::span<const std::uint32_t>)
GIVES((a<isohyet::TileNeighbours&>().rank_candidates()), void)
GIVES((a<const isohyet::TileNeighbours&>().tile()), const isohyet::Tile&)
GIVES((a<const isohyet::TileNeighbours&>().slot_gauges()), std::span<const std::size_t>)
GIVES((a<const isohyet::TileNeighbours&>().used_slots()), std::span<const std::uint32_t>)
GIVES((a<const isohyet::TileNeighbours&>().users()), std::span<const TargetMask>)
GIVES((a<const isohyet::TileNeighbours&>().reached()), isohyet::TargetMask)
GIVES((a<isohyet::TileWeigher&>().weigh_targets(a<double*>(), a<double*>())), void)
GIVES((a<isohyet::TileWeigher&>().weigh_area(a<const isohyet::TileRow&>(), a<double*>())), void)
static_assert(
    std::is_same_v<isohyet::WeigherFactory, std::function<std::unique_ptr<TileWeigher>(const TileNeighbours&)>>);
GIVES((isohyet::local_zone_weights(a<const isohyet::Method&>(), a<const isohyet::WeigherFactory&>(),
                                   a<std::span<const Zone>>(), a<std::span<const StepGroup>>(),
                                   a<const isohyet::WeightSink&>(), a<isohyet::Progress&>())),
      void)
GIVES((isohyet::local_estimator(a<const isohyet::Method&>(), a<isohyet::WeigherFactory>(), a<const Matrix<double>&>(),
                                a<std::span<const StepGroup>>())),
      std::unique_ptr<Estimator>)
GIVES((isohyet::system_zone_weights(a<const isohyet::SystemMethod&>(), a<std::span<const Zone>>(),
                                    a<std::span<const StepGroup>>(), a<const isohyet::WeightSink&>(),
                                    a<isohyet::Progress&>())),
      void)
GIVES((isohyet::system_estimator(a<const isohyet::SystemMethod&>(), a<const Matrix<double>&>(),
                                 a<std::span<const StepGroup>>(), a<const isohyet::EstimatorOptions&>())),
      std::unique_ptr<Estimator>)
GIVES((isohyet::mean_over_zone(a<const isohyet::Zone&>(), a<std::size_t>(),
                               a<const std::function<void(const Tile&, double*)>&>(), a<isohyet::ProgressCounter&>())),
      std::vector<double>)
GIVES((isohyet::system_weighers(a<const isohyet::SystemMethod&>())), isohyet::WeigherFactory)
AFTER(isohyet::Recipe, network, neighbourhood)
AFTER(isohyet::Recipe, neighbourhood, parameters)
AFTER(isohyet::Recipe, parameters, by_gauge)
HAS(isohyet::Recipe::network, std::shared_ptr<const isohyet::Network>)
HAS(isohyet::Recipe::neighbourhood, isohyet::Neighbourhood)
HAS(isohyet::Recipe::parameters, std::map<std::basic_string<char>, std::variant<double, std::basic_string<char>>>)
HAS(isohyet::Recipe::by_gauge,
    std::vector<std::map<std::basic_string<char>, std::variant<double, std::basic_string<char>>>>)
GIVES((a<const isohyet::Recipe&>().require_heights(a<const std::string&>())), void)
GIVES((isohyet::number_within(a<const isohyet::Parameters&>(), a<const std::string&>(), a<double>(), a<double>(),
                              a<double>())),
      double)
GIVES((isohyet::choice_among(a<const isohyet::Parameters&>(), a<const std::string&>(),
                             a<std::span<const std::string>>())),
      std::size_t)
GIVES((isohyet::is_switched_on(a<const isohyet::Parameters&>(), a<const std::string&>())), bool)
AFTER(isohyet::Kriging::Setup, covariance, nugget_factors)
AFTER(isohyet::Kriging::Setup, nugget_factors, trend)
HAS(isohyet::Kriging::Setup::covariance, isohyet::Covariance)
HAS(isohyet::Kriging::Setup::nugget_factors, std::vector<double>)
HAS(isohyet::Kriging::Setup::trend, isohyet::Trend)
static_assert(sizeof(isohyet::Kriging(a<const isohyet::Recipe&>(), a<isohyet::Kriging::Setup>())));
GIVES((a<const isohyet::Kriging&>().similarity(a<const isohyet::Tile&>(), a<std::span<const std::size_t>>(),
                                               a<double*>(), a<double*>())),
      void)
GIVES((a<const isohyet::Kriging&>().among(a<std::span<const std::size_t>>())), Matrix<double>)
GIVES((a<const isohyet::Kriging&>().trend()), isohyet::Trend)
GIVES((a<const isohyet::Kriging&>().uses_heights()), bool)
GIVES((a<const isohyet::Kriging&>().gives_variance()), bool)
GIVES((a<const isohyet::Kriging&>().zone_variance(a<std::span<const Zone>>(), a<isohyet::Progress&>())),
      isohyet::ZoneVariance)
GIVES((a<const isohyet::Kriging&>().covariances(a<const isohyet::Tile&>(), a<std::span<const std::size_t>>(),
                                                a<double*>(), a<double*>())),
      void)
GIVES((a<const isohyet::Kriging&>().covariance()), const isohyet::Covariance&)
GIVES((isohyet::places_with_heights(a<const isohyet::Network&>(), a<double>())), std::vector<Location>)
GIVES((isohyet::block_variance(a<const isohyet::Kriging&>(), a<std::span<const Zone>>(), a<isohyet::Progress&>())),
      isohyet::ZoneVariance)
static_assert(sizeof(isohyet::Climatology(a<const isohyet::Kriging&>(), a<std::span<const Location>>(),
                                          a<Matrix<double>>())));
GIVES((a<const isohyet::Climatology&>().size()), std::size_t)
GIVES((a<const isohyet::Climatology&>().at_gauges()), const Matrix<double>&)
GIVES((a<const isohyet::Climatology&>().at_targets(a<const isohyet::Tile&>(), a<const double*>(), a<double*>())), void)
GIVES((isohyet::mean_centred(a<std::shared_ptr<const Network>>(), a<std::unique_ptr<Method>>())),
      std::unique_ptr<Method>)
static_assert(std::is_same_v<isohyet::KernelFactory, std::function<std::unique_ptr<KernelMethod>(const Parameters&)>>);
GIVES((isohyet::with_gauge_parameters(a<const isohyet::Recipe&>(), a<const isohyet::KernelFactory&>())),
      std::unique_ptr<Method>)
GIVES((isohyet::method_names()), std::vector<std::string>)
GIVES((isohyet::make_method(a<const std::string&>(), a<const isohyet::Recipe&>())), std::unique_ptr<Method>)
GIVES((isohyet::is_foreign_parameter(a<const std::string&>(), a<std::string_view>())), bool)
GIVES((isohyet::make_mean(a<const isohyet::Recipe&>())), std::unique_ptr<Method>)
GIVES((isohyet::make_thiessen(a<const isohyet::Recipe&>())), std::unique_ptr<Method>)
GIVES((isohyet::make_idw(a<const isohyet::Recipe&>())), std::unique_ptr<Method>)
GIVES((isohyet::make_fuzzy(a<const isohyet::Recipe&>())), std::unique_ptr<Method>)
GIVES((isohyet::make_kriging(a<const isohyet::Recipe&>())), std::unique_ptr<Method>)
GIVES((isohyet::make_rbf(a<const isohyet::Recipe&>())), std::unique_ptr<Method>)
GIVES((isohyet::make_irbfn(a<const isohyet::Recipe&>())), std::unique_ptr<Method>)
GIVES((isohyet::make_auto(a<const isohyet::Recipe&>())), std::unique_ptr<Method>)
GIVES((isohyet::series_by_gauge(a<const Matrix<double>&>())), Matrix<float>)
HAS(isohyet::kNoReading, const float)
HAS(isohyet::kSecondsPerYear, const double)
GIVES((isohyet::step_seconds(a<const isohyet::TimeAxis&>())), double)
GIVES((isohyet::spread_sample(a<std::size_t>(), a<std::size_t>())), std::vector<std::size_t>)
GIVES((isohyet::quantile_of(a<std::span<float>>(), a<double>())), float)
AFTER(isohyet::Neighbour, gauge, distance_m)
AFTER(isohyet::Neighbour, distance_m, weight)
HAS(isohyet::Neighbour::gauge, unsigned int)
HAS(isohyet::Neighbour::distance_m, float)
HAS(isohyet::Neighbour::weight, float)
static_assert(sizeof(isohyet::Neighbours(a<const isohyet::Network&>())));
static_assert(sizeof(isohyet::Neighbours(a<const isohyet::Network&>(), a<double>())));
GIVES((a<const isohyet::Neighbours&>().of(a<std::size_t>())), std::span<const Neighbour>)
GIVES((a<const isohyet::Neighbours&>().nearest(a<std::size_t>(), a<std::size_t>())), std::span<const Neighbour>)
HAS(isohyet::Normals::kSeasons, const unsigned long)
static_assert(sizeof(isohyet::Normals(a<const Matrix<float>&>(), a<const isohyet::TimeAxis&>(),
                                      a<const isohyet::Neighbours&>(), a<isohyet::Progress&>())));
GIVES((a<const isohyet::Normals&>().mm(a<std::size_t>(), a<std::size_t>())), float)
GIVES((a<const isohyet::Normals&>().mean_mm(a<std::size_t>())), float)
GIVES((a<const isohyet::Normals&>().season(a<std::size_t>())), std::size_t)
GIVES((a<const isohyet::Normals&>().ratios(a<const Matrix<float>&>())), Matrix<float>)
GIVES((isohyet::typical_wet_step_mm(a<const Matrix<float>&>(), a<const isohyet::Neighbours&>())), std::vector<float>)
AFTER(isohyet::Consensus, mean_mm, root)
AFTER(isohyet::Consensus, root, spread)
AFTER(isohyet::Consensus, spread, widespread_mm)
AFTER(isohyet::Consensus, widespread_mm, low_mm)
AFTER(isohyet::Consensus, low_mm, lowest_mm)
AFTER(isohyet::Consensus, lowest_mm, highest_mm)
AFTER(isohyet::Consensus, highest_mm, gauges)
HAS(isohyet::Consensus::mean_mm, float)
HAS(isohyet::Consensus::root, float)
HAS(isohyet::Consensus::spread, float)
HAS(isohyet::Consensus::widespread_mm, float)
HAS(isohyet::Consensus::low_mm, float)
HAS(isohyet::Consensus::lowest_mm, float)
HAS(isohyet::Consensus::highest_mm, float)
HAS(isohyet::Consensus::gauges, int)
GIVES((a<const isohyet::Consensus&>().known()), bool)
GIVES((isohyet::consensus_at(a<std::size_t>(), a<const Matrix<float>&>(), a<const isohyet::Neighbours&>())),
      std::vector<Consensus>)
GIVES((isohyet::consensus_at(a<std::size_t>(), a<const Matrix<float>&>(), a<const isohyet::Neighbours&>(),
                             a<const isohyet::Normals*>())),
      std::vector<Consensus>)
GIVES((isohyet::blended(a<const isohyet::Consensus&>(), a<const isohyet::Consensus&>())), isohyet::Consensus)
GIVES((a<isohyet::Correlation&>().add(a<double>(), a<double>())), void)
GIVES((a<const isohyet::Correlation&>().value()), double)
AFTER(isohyet::Comparison, gauge, rain_mm)
AFTER(isohyet::Comparison, rain_mm, around)
AFTER(isohyet::Comparison, around, wet_step_mm)
AFTER(isohyet::Comparison, wet_step_mm, caution)
HAS(isohyet::Comparison::gauge, unsigned long)
HAS(isohyet::Comparison::rain_mm, std::vector<float>)
HAS(isohyet::Comparison::around, std::vector<isohyet::Consensus>)
HAS(isohyet::Comparison::wet_step_mm, float)
HAS(isohyet::Comparison::caution, double)
GIVES((a<const isohyet::Comparison&>().comparable(a<std::size_t>())), bool)
static_assert(static_cast<int>(isohyet::Fault::kOutlier) == 0);
static_assert(static_cast<int>(isohyet::Fault::kZero) == 1);
static_assert(static_cast<int>(isohyet::Fault::kRepeat) == 2);
static_assert(static_cast<int>(isohyet::Fault::kAccumulation) == 3);
static_assert(static_cast<int>(isohyet::Fault::kShift) == 4);
static_assert(static_cast<int>(isohyet::Fault::kUnit) == 5);
static_assert(static_cast<int>(isohyet::Fault::kCoincident) == 6);
static_assert(static_cast<int>(isohyet::Fault::kHeight) == 7);
AFTER(isohyet::FaultNames, name, label)
HAS(isohyet::FaultNames::name, const char*)
HAS(isohyet::FaultNames::label, const char*)
HAS(isohyet::kFaultNames, const std::array<isohyet::FaultNames, 8>)
GIVES((isohyet::names_of(a<isohyet::Fault>())), const isohyet::FaultNames&)
static_assert(std::is_same_v<isohyet::FaultSet, std::bitset<kFaultNames.size()>>);
AFTER(isohyet::StepRange, first, end)
HAS(isohyet::StepRange::first, unsigned long)
HAS(isohyet::StepRange::end, unsigned long)
GIVES((a<const isohyet::StepRange&>().size()), std::size_t)
AFTER(isohyet::Flag, gauge, fault)
AFTER(isohyet::Flag, fault, steps)
AFTER(isohyet::Flag, steps, reason)
AFTER(isohyet::Flag, reason, lag)
AFTER(isohyet::Flag, lag, readings)
AFTER(isohyet::Flag, readings, rain_mm)
AFTER(isohyet::Flag, rain_mm, expected_mm)
HAS(isohyet::Flag::gauge, unsigned long)
HAS(isohyet::Flag::fault, isohyet::Fault)
HAS(isohyet::Flag::steps, isohyet::StepRange)
HAS(isohyet::Flag::reason, std::basic_string<char>)
HAS(isohyet::Flag::lag, long)
HAS(isohyet::Flag::readings, unsigned long)
HAS(isohyet::Flag::rain_mm, double)
HAS(isohyet::Flag::expected_mm, double)
GIVES((a<const isohyet::Flag&>().doubts_readings()), bool)
HAS(isohyet::DryChance::kClasses, const unsigned long)
static_assert(sizeof(isohyet::DryChance()));
GIVES((a<const isohyet::DryChance&>().updated(a<std::span<const Comparison>>(), a<double>())), isohyet::DryChance)
GIVES((a<const isohyet::DryChance&>().at(a<const isohyet::Comparison&>(), a<std::size_t>())), double)
GIVES((isohyet::false_dry_spells(a<const isohyet::Comparison&>(), a<const isohyet::DryChance&>())), std::vector<Flag>)
GIVES((isohyet::false_zeros(a<const isohyet::Comparison&>(), a<const isohyet::DryChance&>())), std::vector<Flag>)
GIVES((isohyet::impossible_depths(a<std::size_t>(), a<std::span<const float>>(), a<double>())), std::vector<Flag>)
GIVES((isohyet::outliers(a<const isohyet::Comparison&>())), std::vector<Flag>)
GIVES((isohyet::accumulations(a<const isohyet::Comparison&>(), a<const isohyet::DryChance&>(), a<std::size_t>())),
      std::vector<Flag>)
GIVES((isohyet::coincident_gauges(a<const isohyet::Records&>(), a<const isohyet::Neighbours&>(), a<double>())),
      std::vector<Flag>)
GIVES((isohyet::wrong_heights(a<const isohyet::Records&>(), a<const isohyet::Terrain&>(), a<double>())),
      std::vector<Flag>)
AFTER(isohyet::Regime, steps, state)
HAS(isohyet::Regime::steps, isohyet::StepRange)
HAS(isohyet::Regime::state, unsigned long)
GIVES((isohyet::unsound_regimes(a<const Matrix<float>&>(), a<std::span<const std::size_t>>(), a<std::size_t>(),
                                a<double>())),
      std::vector<Regime>)
GIVES((isohyet::repeated_values(a<std::size_t>(), a<std::span<const float>>(), a<double>())), std::vector<Flag>)
AFTER(isohyet::Shift, steps, lag)
AFTER(isohyet::Shift, lag, partial)
HAS(isohyet::Shift::steps, isohyet::StepRange)
HAS(isohyet::Shift::lag, long)
HAS(isohyet::Shift::partial, bool)
GIVES((isohyet::find_shifts(a<const isohyet::Comparison&>(), a<const isohyet::TimeAxis&>())), std::vector<Shift>)
GIVES((isohyet::shift_flag(a<std::size_t>(), a<const isohyet::Shift&>(), a<const isohyet::TimeAxis&>())), isohyet::Flag)
GIVES((isohyet::follow_shifts(a<std::span<const Shift>>(), a<std::vector<Consensus>&>())), void)
GIVES((isohyet::wrong_units(a<const isohyet::Comparison&>())), std::vector<Flag>)
AFTER(isohyet::CheckOptions, faults, caution)
AFTER(isohyet::CheckOptions, caution, coincident_m)
AFTER(isohyet::CheckOptions, coincident_m, height_tolerance_m)
AFTER(isohyet::CheckOptions, height_tolerance_m, terrain)
HAS(isohyet::CheckOptions::faults, std::bitset<8>)
HAS(isohyet::CheckOptions::caution, double)
HAS(isohyet::CheckOptions::coincident_m, double)
HAS(isohyet::CheckOptions::height_tolerance_m, double)
HAS(isohyet::CheckOptions::terrain, const isohyet::Terrain*)
AFTER(isohyet::GaugeSummary, readings, compared)
AFTER(isohyet::GaugeSummary, compared, ratio)
AFTER(isohyet::GaugeSummary, ratio, correlation)
AFTER(isohyet::GaugeSummary, correlation, own_mm)
AFTER(isohyet::GaugeSummary, own_mm, neighbours_mm)
AFTER(isohyet::GaugeSummary, neighbours_mm, steps_per_point)
HAS(isohyet::GaugeSummary::readings, unsigned long)
HAS(isohyet::GaugeSummary::compared, unsigned long)
HAS(isohyet::GaugeSummary::ratio, double)
HAS(isohyet::GaugeSummary::correlation, double)
HAS(isohyet::GaugeSummary::own_mm, std::vector<double>)
HAS(isohyet::GaugeSummary::neighbours_mm, std::vector<double>)
HAS(isohyet::GaugeSummary::steps_per_point, unsigned long)
AFTER(isohyet::CheckResult, flags, gauges)
HAS(isohyet::CheckResult::flags, std::vector<isohyet::Flag>)
HAS(isohyet::CheckResult::gauges, std::vector<isohyet::GaugeSummary>)
GIVES((isohyet::check_records(a<const isohyet::Records&>(), a<const isohyet::CheckOptions&>(),
                              a<isohyet::Progress&>())),
      isohyet::CheckResult)
static_assert(static_cast<int>(isohyet::ShiftedReadings::kKeep) == 0);
static_assert(static_cast<int>(isohyet::ShiftedReadings::kBlank) == 1);
static_assert(static_cast<int>(isohyet::ShiftedReadings::kMove) == 2);
GIVES((isohyet::cleaned(a<Matrix<double>>(), a<std::span<const Flag>>(), a<isohyet::ShiftedReadings>())),
      Matrix<double>)
static_assert(sizeof(isohyet::Periods(a<std::size_t>(), a<double>())));
GIVES((a<const isohyet::Periods&>().size()), std::size_t)
GIVES((a<const isohyet::Periods&>().first_step(a<std::size_t>())), std::size_t)
AFTER(isohyet::Shrinkage, overall, drift)
HAS(isohyet::Shrinkage::overall, double)
HAS(isohyet::Shrinkage::drift, double)
static_assert(sizeof(isohyet::DriftingRidge(a<const Matrix<float>&>(), a<std::span<const float>>(),
                                            a<std::span<const float>>(), a<std::span<const double>>(),
                                            a<const isohyet::Periods&>())));
GIVES((a<const isohyet::DriftingRidge&>().coefficients(a<const isohyet::Shrinkage&>())), Matrix<float>)
GIVES((a<const isohyet::DriftingRidge&>().held_out_errors(a<std::span<const double>>(), a<std::span<const double>>())),
      Matrix<double>)
static_assert(sizeof(isohyet::GapEstimator(a<const Matrix<float>&>(), a<const isohyet::TimeAxis&>(),
                                           a<const isohyet::Neighbours&>(), a<isohyet::Progress&>())));
GIVES((a<const isohyet::GapEstimator&>().estimates_mm(a<std::size_t>())), std::vector<float>)
GIVES((isohyet::periods_of(a<const isohyet::TimeAxis&>())), isohyet::Periods)
AFTER(isohyet::Predictors, first_guess, terms)
AFTER(isohyet::Predictors, terms, stiffness)
HAS(isohyet::Predictors::first_guess, std::vector<float>)
HAS(isohyet::Predictors::terms, isohyet::Matrix<float>)
HAS(isohyet::Predictors::stiffness, std::vector<double>)
GIVES((isohyet::predictors_of(a<std::size_t>(), a<const Matrix<float>&>(), a<const isohyet::Neighbours&>(),
                              a<const isohyet::Normals&>())),
      isohyet::Predictors)
AFTER(isohyet::FillOptions, radius_m, longest_gap)
AFTER(isohyet::FillOptions, longest_gap, extend)
HAS(isohyet::FillOptions::radius_m, double)
HAS(isohyet::FillOptions::longest_gap, unsigned long)
HAS(isohyet::FillOptions::extend, bool)
AFTER(isohyet::Estimate, step, rain_mm)
AFTER(isohyet::Estimate, rain_mm, nearest_gauge)
AFTER(isohyet::Estimate, nearest_gauge, distance_m)
HAS(isohyet::Estimate::step, unsigned int)
HAS(isohyet::Estimate::rain_mm, float)
HAS(isohyet::Estimate::nearest_gauge, unsigned int)
HAS(isohyet::Estimate::distance_m, float)
GIVES((isohyet::estimate_gaps(a<const isohyet::Records&>(), a<const isohyet::FillOptions&>(), a<isohyet::Progress&>())),
      std::vector<std::vector<Estimate>>)
AFTER(isohyet::FillTrial, readings, block_steps)
AFTER(isohyet::FillTrial, block_steps, rmse_mm)
AFTER(isohyet::FillTrial, rmse_mm, mae_mm)
AFTER(isohyet::FillTrial, mae_mm, bias)
AFTER(isohyet::FillTrial, bias, idw_rmse_mm)
HAS(isohyet::FillTrial::readings, unsigned long)
HAS(isohyet::FillTrial::block_steps, unsigned long)
HAS(isohyet::FillTrial::rmse_mm, double)
HAS(isohyet::FillTrial::mae_mm, double)
HAS(isohyet::FillTrial::bias, double)
HAS(isohyet::FillTrial::idw_rmse_mm, double)
GIVES((isohyet::try_filling(a<const isohyet::Records&>(), a<double>(), a<std::uint64_t>(), a<isohyet::Progress&>())),
      isohyet::FillTrial)
GIVES((isohyet::spread_sample(a<std::span<const std::size_t>>(), a<std::size_t>())), std::vector<std::size_t>)
GIVES((isohyet::varying_steps(a<const Matrix<double>&>(), a<std::size_t>())), std::vector<std::size_t>)
GIVES((isohyet::count_present(a<std::span<const double>>())), std::size_t)
GIVES((isohyet::mean_of(a<std::span<const double>>())), double)
GIVES((isohyet::variance_of(a<std::span<const double>>())), double)
GIVES((isohyet::coverage(a<std::span<const Polygon>>(), a<const isohyet::Grid&>(), a<const isohyet::Window&>())),
      Matrix<double>)
GIVES((isohyet::earth_centred(a<isohyet::Point>())), isohyet::Location)
GIVES((isohyet::middle_of(a<std::span<const Point>>())), isohyet::Point)
GIVES((isohyet::is_true_to_scale(a<const isohyet::Crs&>(), a<const isohyet::Box&>())), bool)
GIVES((isohyet::local_projection(a<std::span<const Point>>())), isohyet::Crs)
GIVES((isohyet::true_areas_m2(a<std::span<const Point>>(), a<isohyet::Point>(), a<const isohyet::Transform&>())),
      std::vector<double>)
static_assert(sizeof(isohyet::LocalPlane(a<const isohyet::Shape&>(), a<const isohyet::Crs&>())));
GIVES((a<const isohyet::LocalPlane&>().to_plane(a<isohyet::Point>())), isohyet::Point)
GIVES((a<const isohyet::LocalPlane&>().from_plane(a<isohyet::Point>())), isohyet::Point)
GIVES((a<const isohyet::LocalPlane&>().to_plane(a<std::span<const Point>>())), std::vector<Point>)
GIVES((a<const isohyet::LocalPlane&>().to_plane(a<isohyet::Shape>())), isohyet::Shape)
GIVES((a<const isohyet::LocalPlane&>().from_plane(a<isohyet::Shape>())), isohyet::Shape)
GIVES((isohyet::areas_km2(a<const isohyet::CatchmentLayer&>())), std::vector<double>)
GIVES((isohyet::is_valid(a<const isohyet::Shape&>())), bool)
GIVES((isohyet::repaired(a<const isohyet::Shape&>())), isohyet::Shape)
GIVES((isohyet::intersection(a<const isohyet::Shape&>(), a<const isohyet::Shape&>())), isohyet::Shape)
GIVES((isohyet::united(a<std::span<const Catchment>>())), isohyet::Shape)
AFTER(isohyet::ThiessenZones::Cell, site, outline)
AFTER(isohyet::ThiessenZones::Cell, outline, area)
AFTER(isohyet::ThiessenZones::Cell, area, share)
HAS(isohyet::ThiessenZones::Cell::site, unsigned long)
HAS(isohyet::ThiessenZones::Cell::outline, std::vector<isohyet::Point>)
HAS(isohyet::ThiessenZones::Cell::area, double)
HAS(isohyet::ThiessenZones::Cell::share, double)
static_assert(sizeof(isohyet::ThiessenZones(a<isohyet::Shape>(), a<std::vector<Point>>())));
GIVES((a<isohyet::ThiessenZones&>().cells(a<std::span<const std::uint8_t>>())), std::vector<Cell>)
GIVES((isohyet::working_crs(a<const isohyet::CatchmentLayer&>(), a<const isohyet::SiteLayer&>())), isohyet::Crs)
GIVES((isohyet::transformed(a<const isohyet::Box&>(), a<const isohyet::Crs&>(), a<const isohyet::Crs&>())),
      isohyet::Box)
GIVES((isohyet::bounds(a<std::span<const Site>>(), a<const isohyet::Crs&>(), a<const isohyet::Crs&>())), isohyet::Box)
AFTER(isohyet::HoldOut, groups, one_at_a_time)
HAS(isohyet::HoldOut::groups, std::vector<std::vector<unsigned long>>)
HAS(isohyet::HoldOut::one_at_a_time, bool)
GIVES((isohyet::HoldOut::leave_one_out(a<std::size_t>(), a<std::size_t>(), a<std::uint64_t>())), isohyet::HoldOut)
GIVES((isohyet::HoldOut::k_fold(a<std::size_t>(), a<std::size_t>(), a<std::uint64_t>())), isohyet::HoldOut)
GIVES((isohyet::HoldOut::named_folds(a<std::span<const std::string>>())), isohyet::HoldOut)
AFTER(isohyet::Contender, name, model)
AFTER(isohyet::Contender, model, saved)
HAS(isohyet::Contender::name, std::basic_string<char>)
HAS(isohyet::Contender::model, isohyet::Model)
HAS(isohyet::Contender::saved, bool)
AFTER(isohyet::RefitOptions, objective, use_heights)
AFTER(isohyet::RefitOptions, use_heights, seed)
HAS(isohyet::RefitOptions::objective, isohyet::Objective)
HAS(isohyet::RefitOptions::use_heights, bool)
HAS(isohyet::RefitOptions::seed, unsigned long)
GIVES((isohyet::borrows_nearest_set(a<const isohyet::Model&>())), bool)
GIVES((isohyet::cross_validate(a<const isohyet::Records&>(), a<const isohyet::Contender&>(),
                               a<const isohyet::HoldOut&>(), a<const isohyet::RefitOptions&>(),
                               a<isohyet::Progress&>())),
      isohyet::Estimates)
AFTER(isohyet::Scores, readings, rmse_mm)
AFTER(isohyet::Scores, rmse_mm, mae_mm)
AFTER(isohyet::Scores, mae_mm, bias_mm)
AFTER(isohyet::Scores, bias_mm, relative_error)
AFTER(isohyet::Scores, relative_error, correlation)
AFTER(isohyet::Scores, correlation, mean_observed_mm)
AFTER(isohyet::Scores, mean_observed_mm, hits)
AFTER(isohyet::Scores, hits, misses)
AFTER(isohyet::Scores, misses, false_alarms)
AFTER(isohyet::Scores, false_alarms, coverage_90)
HAS(isohyet::Scores::readings, unsigned long)
HAS(isohyet::Scores::rmse_mm, double)
HAS(isohyet::Scores::mae_mm, double)
HAS(isohyet::Scores::bias_mm, double)
HAS(isohyet::Scores::relative_error, double)
HAS(isohyet::Scores::correlation, double)
HAS(isohyet::Scores::mean_observed_mm, double)
HAS(isohyet::Scores::hits, unsigned long)
HAS(isohyet::Scores::misses, unsigned long)
HAS(isohyet::Scores::false_alarms, unsigned long)
HAS(isohyet::Scores::coverage_90, double)
GIVES((a<const isohyet::Scores&>().relative_bias()), double)
GIVES((a<const isohyet::Scores&>().hit_rate()), double)
GIVES((a<const isohyet::Scores&>().false_alarm_ratio()), double)
AFTER(isohyet::NetworkScores, overall, gauges)
HAS(isohyet::NetworkScores::overall, isohyet::Scores)
HAS(isohyet::NetworkScores::gauges, std::vector<isohyet::Scores>)
GIVES((isohyet::score_estimates(a<const Matrix<double>&>(), a<const isohyet::Estimates&>(), a<double>())),
      isohyet::NetworkScores)
AFTER(isohyet::ComparisonOptions, refit, wet_threshold_mm)
HAS(isohyet::ComparisonOptions::refit, isohyet::RefitOptions)
HAS(isohyet::ComparisonOptions::wet_threshold_mm, double)
AFTER(isohyet::Standing, name, saved)
AFTER(isohyet::Standing, saved, scores)
AFTER(isohyet::Standing, scores, observed_mm)
AFTER(isohyet::Standing, observed_mm, estimated_mm)
HAS(isohyet::Standing::name, std::basic_string<char>)
HAS(isohyet::Standing::saved, bool)
HAS(isohyet::Standing::scores, isohyet::NetworkScores)
HAS(isohyet::Standing::observed_mm, std::vector<double>)
HAS(isohyet::Standing::estimated_mm, std::vector<double>)
GIVES((isohyet::compare_methods(a<const isohyet::Records&>(), a<std::span<const Contender>>(),
                                a<const isohyet::HoldOut&>(), a<const isohyet::ComparisonOptions&>(),
                                a<isohyet::Progress&>())),
      std::vector<Standing>)
AFTER(isohyet::ErrorTable, periods, sums)
static_assert(sizeof(isohyet::ErrorTable()));
static_assert(sizeof(isohyet::ErrorTable(a<const isohyet::Records&>(), a<const Matrix<double>&>(),
                                         a<isohyet::PeriodSplit>())));
GIVES((a<const isohyet::ErrorTable&>().overall(a<isohyet::Objective>())), double)
HAS(isohyet::ErrorTable::periods, std::vector<std::optional<int>>)
HAS(isohyet::ErrorTable::sums, isohyet::Matrix<isohyet::ErrorSums>)
GIVES((isohyet::leave_one_out_table(a<const isohyet::Model&>(), a<const isohyet::Records&>(), a<isohyet::PeriodSplit>(),
                                    a<isohyet::Progress&>())),
      isohyet::ErrorTable)
AFTER(isohyet::Assessment, fitted, mean)
AFTER(isohyet::Assessment, mean, thiessen)
AFTER(isohyet::Assessment, thiessen, power_2)
HAS(isohyet::Assessment::fitted, isohyet::ErrorTable)
HAS(isohyet::Assessment::mean, isohyet::ErrorTable)
HAS(isohyet::Assessment::thiessen, isohyet::ErrorTable)
HAS(isohyet::Assessment::power_2, isohyet::ErrorTable)
GIVES((isohyet::assess(a<const isohyet::Model&>(), a<const isohyet::Records&>(), a<isohyet::PeriodSplit>(),
                       a<isohyet::Progress&>())),
      isohyet::Assessment)
GIVES((isohyet::gain_over(a<double>(), a<double>())), double)
}  // namespace isohyet
