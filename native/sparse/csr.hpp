#pragma once

#include <cstdint>

namespace mystran {

/// A borrowed compressed-row matrix with sorted columns. A symmetric one holds its upper triangle.
/// Row offsets are doubles, which count exactly to 2^53 and which JavaScript can index with.
struct Csr {
  int rows;
  int columns;
  bool symmetric;
  const double* rowStart;
  const int32_t* column;
  const double* value;

  int64_t begin(int row) const { return static_cast<int64_t>(rowStart[row]); }
  int64_t end(int row) const { return static_cast<int64_t>(rowStart[row + 1]); }
  int64_t terms() const { return begin(rows); }
};

}  // namespace mystran
