// Reads gauges and rain as every algorithm does, and prints the seconds that it took.
#include <chrono>
#include <cstdio>

#include "isohyet/io/read_records.h"

int main(int count, char** words) {
  using namespace isohyet;
  if (count != 3) return 2;
  const RecordSource source{.gauges = {{words[1]}, Crs::wgs84()}, .rain = {{words[2]}}};
  Progress progress;
  const auto start = std::chrono::steady_clock::now();
  const Records records = read_records(source, progress);
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  std::printf("%.6f %zu\n", time.count(), records.rain_mm.values().size());
}
