#pragma once

// Every SIMD source file includes this before Highway, to disable some instruction sets. The code keeps vectors in
// arrays, which SVE and RVV do not allow, and SSSE3 adds build time for processors that QGIS no longer runs on.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
