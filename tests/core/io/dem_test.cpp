#include <cpl_vsi.h>
#include <gdal_priv.h>
#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "isohyet/base/random.h"
#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/raster/read_raster.h"

namespace isohyet {
namespace {

/// Rough ground with holes in cells of 10 m, from (0, 0) to the south-east. It is stored in tiles or in rows.
class RoughDem : public testing::TestWithParam<const char*> {
 protected:
  static constexpr int kSide = 900;
  static constexpr float kHole = -9999;
  static constexpr const char* kPath = "/vsimem/rough.tif";

  RoughDem() {
    for (float& height : heights_) height = random_.uniform() < 0.002 ? kHole : static_cast<float>(random_.index(2000));
    register_gdal_drivers();
    const std::array<const char*, 2> options{GetParam(), nullptr};
    const Dataset file(
        GetGDALDriverManager()->GetDriverByName("GTiff")->Create(kPath, kSide, kSide, 1, GDT_Int16, options.data()));
    std::array<double, 6> placement{0, 10, 0, 0, 0, -10};
    file->SetGeoTransform(placement.data());
    OGRSpatialReference crs;
    crs.importFromEPSG(32632);
    file->SetSpatialRef(&crs);
    file->GetRasterBand(1)->SetNoDataValue(kHole);
    EXPECT_EQ(file->GetRasterBand(1)->RasterIO(GF_Write, 0, 0, kSide, kSide, heights_.data(), kSide, kSide, GDT_Float32,
                                               0, 0),
              CE_None);
  }
  void TearDown() override { VSIUnlink(kPath); }

  Random random_{1};
  std::vector<float> heights_ = std::vector<float>(std::size_t{kSide} * kSide);
};

TEST_P(RoughDem, AMergedCellIsTheMeanOfItsKnownCells) {
  std::vector<Point> centres;
  std::vector<double> means;
  for (int i = 0; i < 2000; ++i) {
    const std::size_t column = 3 * random_.index(kSide / 3);
    const std::size_t row = 3 * random_.index(kSide / 3);
    centres.push_back({10.0 * static_cast<double>(column) + 15, -10.0 * static_cast<double>(row) - 15});
    double sum = 0;
    double count = 0;
    for (std::size_t cell = 0; cell < 9; ++cell) {
      const float height = heights_[(row + cell / 3) * kSide + column + cell % 3];
      sum += height == kHole ? 0 : height;
      count += height == kHole ? 0 : 1;
    }
    means.push_back(sum / count);
  }
  const std::vector<double> found = open_dem(kPath)->coarsened(30).heights_m(centres);
  for (std::size_t i = 0; i < found.size(); ++i) EXPECT_NEAR(found[i], means[i], 1e-3) << i;
}

TEST_P(RoughDem, AQuickMeanIsThatOfTheHeightsOneByOne) {
  const std::unique_ptr<Terrain> dem = open_dem(kPath);
  std::size_t quick = 0;
  for (int i = 0; i < 2000; ++i) {
    const Point centre{random_.uniform(-100, 9100), random_.uniform(-9100, 100)};
    const Point spacing{random_.uniform(3, 60), random_.uniform(3, 60)};
    const int across = 2 + i % 4;
    const double found = dem->quick_means_m({&centre, 1}, {&spacing, 1}, across).front();
    if (is_missing(found)) continue;
    ++quick;
    std::vector<Point> samples;
    for (int row = 0; row < across; ++row) {
      for (int column = 0; column < across; ++column) {
        samples.push_back(
            {centre.x + spacing.x * (column - (across - 1) / 2.0), centre.y + spacing.y * (row - (across - 1) / 2.0)});
      }
    }
    double sum = 0;
    for (const double height : dem->heights_m(samples)) sum += height;
    EXPECT_NEAR(found, sum / (across * across), 1e-6) << i;
  }
  EXPECT_GT(quick, 1400U);
}

INSTANTIATE_TEST_SUITE_P(Storage, RoughDem, testing::Values("TILED=YES", "TILED=NO"));

}  // namespace
}  // namespace isohyet
