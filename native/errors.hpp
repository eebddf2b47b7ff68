#pragma once

#include <stdexcept>

namespace mystran {

/// A library could not get the memory that it needs.
struct OutOfMemory : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace mystran
