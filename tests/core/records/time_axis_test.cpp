#include "isohyet/records/time_axis.h"

#include <gtest/gtest.h>

namespace isohyet {

TEST(TimeAxis, ShowsTheClockOnlyForStepsThatNeedIt) {
  EXPECT_EQ((TimeAxis{{make_time(1961, 2, 3)}, {.seconds = 86400}}).label(0), "1961-02-03");
  EXPECT_EQ((TimeAxis{{make_time(1961, 2, 3)}, {.seconds = 3600}}).label(0), "1961-02-03T00:00:00");
}

TEST(TimeAxis, AMonthAfterALongMonthsEndIsTheShortMonthsEnd) {
  EXPECT_EQ(StepLength{.months = 1}.after(make_time(2000, 1, 31)), make_time(2000, 2, 29));
}

}  // namespace isohyet
