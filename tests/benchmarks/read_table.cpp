// Reads gauges and rain as every algorithm does. Prints processor seconds, the peak of allocated bytes, and the
// readings.
#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <new>

#include "isohyet/io/read_records.h"

namespace {

// The reader has one thread. The process's own peak would hide a small table behind the libraries.
std::size_t held_bytes = 0;
std::size_t peak_bytes = 0;

struct alignas(std::max_align_t) BlockHead {
  std::size_t bytes;
};

}  // namespace

void* operator new(std::size_t bytes) {
  auto* head = static_cast<BlockHead*>(std::malloc(sizeof(BlockHead) + bytes));
  if (head == nullptr) throw std::bad_alloc();
  head->bytes = bytes;
  peak_bytes = std::max(peak_bytes, held_bytes += bytes);
  return head + 1;
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
  if (block == nullptr) return;
  BlockHead* head = static_cast<BlockHead*>(block) - 1;
  held_bytes -= head->bytes;
  std::free(head);
}

void operator delete(void* block, std::size_t /*bytes*/) noexcept { operator delete(block); }

int main(int count, char** words) {
  using namespace isohyet;
  if (count != 3) return 2;
  const RecordSource source{.gauges = {{words[1]}, Crs::wgs84()}, .rain = {{words[2]}}};
  Progress progress;
  const std::size_t idle_bytes = peak_bytes = held_bytes;
  const std::clock_t start = std::clock();
  const Records records = read_records(source, progress);
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  std::printf("%.6f %zu %zu\n", seconds, peak_bytes - idle_bytes, records.rain_mm.values().size());
}
