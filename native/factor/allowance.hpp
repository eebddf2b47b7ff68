#pragma once

#include <string>

#include "../system/machine.hpp"

namespace mystran {

/// What a factorisation may use on one machine.
struct Allowance {
  /// In bytes, with what the process already holds. Zero means whatever is free.
  double memory = 0;
  /// Where a factor goes that does not fit. Empty means the default of ScratchFolder.
  std::string scratch;

  double bound(double held) const {
    // Some is left for the solves and the results.
    constexpr double kShareOfFree = 0.9;
    return memory > 0 ? memory : held + kShareOfFree * freeMemory();
  }

  std::string describe(double bytes) const {
    return describeSize(bytes) + (memory > 0 ? " is allowed" : " is available");
  }
};

}  // namespace mystran
