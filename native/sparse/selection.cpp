#include "selection.hpp"

#include <numeric>

namespace mystran {
namespace {

/// Gives the terms of each row in ascending order of column.
template <typename Emit>
void forEachSelected(const Csr& a, const Places& rows, const Places& columns, Emit emit) {
  for (int i = 0; i < a.rows; i++) {
    const int asRow = rows[i], asColumn = a.symmetric ? columns[i] : -1;
    const int64_t begin = a.begin(i), end = a.end(i);
    for (int64_t p = begin; asRow >= 0 && p < end; p++)
      if (columns[a.column[p]] >= 0) emit(asRow, columns[a.column[p]], p);
    for (int64_t p = begin; asColumn >= 0 && p < end; p++)
      if (rows[a.column[p]] >= 0 && a.column[p] != i) emit(rows[a.column[p]], asColumn, p);
  }
}

}  // namespace

void selectAndAdd(const Csr& a, const Places* kept, const Csr& b, double factor, CsrOutput sum) {
  int64_t count = 0;
  const auto put = [&](int column, double value) {
    sum.column[count] = column;
    sum.value[count++] = value;
  };
  for (int i = 0; i < a.rows; i++) {
    const int row = kept ? (*kept)[i] : i;
    if (row < 0) continue;
    int64_t q = b.begin(row);
    const int64_t endB = b.end(row);
    for (int64_t p = a.begin(i), end = a.end(i); p < end; p++) {
      const int j = kept ? (*kept)[a.column[p]] : a.column[p];
      if (j < 0) continue;
      for (; q < endB && b.column[q] < j; q++) put(b.column[q], factor * b.value[q]);
      put(j, q < endB && b.column[q] == j ? a.value[p] + factor * b.value[q++] : a.value[p]);
    }
    for (; q < endB; q++) put(b.column[q], factor * b.value[q]);
    sum.rowStart[row + 1] = static_cast<double>(count);
  }
}

void submatrixPattern(const Csr& a, const Places& rows, const Places& columns, int size,
                      double* rowStart) {
  forEachSelected(a, rows, columns, [&](int i, int, int64_t) { rowStart[i + 1]++; });
  std::partial_sum(rowStart, rowStart + size + 1, rowStart);
}

void submatrixTerms(const Csr& a, const Places& rows, const Places& columns, int size,
                    CsrOutput part) {
  std::vector<int64_t> next(part.rowStart, part.rowStart + size);
  forEachSelected(a, rows, columns, [&](int i, int j, int64_t p) {
    part.column[next[i]] = j;
    part.value[next[i]++] = a.value[p];
  });
}

}  // namespace mystran
