#include <limits>

#include "../errors.hpp"
#include "../lapack.hpp"
#include "eigen.hpp"

namespace mystran {
namespace {

/// What LAPACK's divide-and-conquer solvers work in.
struct Workspace {
  explicit Workspace(int size) {
    const int64_t needed = 1 + 6 * int64_t{size} + 2 * int64_t{size} * size;
    if (needed > std::numeric_limits<int>::max())
      throw OutOfMemory("the dense eigenproblem is larger than LAPACK can index");
    reals.resize(realCount = static_cast<int>(needed));
    integers.resize(integerCount = 3 + 5 * size);
  }

  int realCount, integerCount;
  std::vector<double> reals;
  std::vector<int> integers;
};

void check(int status) {
  if (status != 0) throw std::runtime_error("LAPACK's eigenvalue iteration did not converge");
}

}  // namespace

void symmetricEigen(int size, double* a, double* ascendingValues) {
  Workspace work(size);
  int status = 0;
  dsyevd_("V", "L", &size, a, &size, ascendingValues, work.reals.data(), &work.realCount,
          work.integers.data(), &work.integerCount, &status, 1, 1);
  check(status);
}

bool productEigen(int size, double* a, double* b, double* ascendingValues) {
  Workspace work(size);
  const int productForm = 2;
  int status = 0;
  dsygvd_(&productForm, "V", "L", &size, a, &size, b, &size, ascendingValues, work.reals.data(),
          &work.realCount, work.integers.data(), &work.integerCount, &status, 1, 1);
  if (status > size) return false;
  check(status);
  return true;
}

}  // namespace mystran
