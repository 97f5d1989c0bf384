#include <cpl_error.h>
#include <gmock/gmock.h>

#include "isohyet/io/files/gdal_dataset.h"

namespace isohyet {
namespace {

std::string message_after(const char* gdal_error) {
  const GdalErrors errors;
  CPLError(CE_Failure, CPLE_AppDefined, "%s", gdal_error);
  try {
    errors.check_written("map.nc");
  } catch (const std::runtime_error& error) {
    return error.what();
  }
  return {};
}

TEST(WriteFailure, TheDiskIsBlamedOnlyIfItMayBeFull) {
  EXPECT_EQ(message_after("Attribute not found"), "map.nc could not be written (GDAL: Attribute not found).");
  for (const char* error : {"No space left on device", "database or disk is full", "Disk quota exceeded"})
    EXPECT_THAT(message_after(error), ::testing::EndsWith("Is the disk full?"));
}

}  // namespace
}  // namespace isohyet
