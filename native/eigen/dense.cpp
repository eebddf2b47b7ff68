#include <limits>

#include "../errors.hpp"
#include "../lapack.hpp"
#include "eigen.hpp"

namespace mystran {

bool productEigen(int size, double* a, double* b, double* ascendingValues) {
  const int64_t needed = 1 + 6 * int64_t{size} + 2 * int64_t{size} * size;
  if (needed > std::numeric_limits<int>::max())
    throw OutOfMemory("the dense eigenproblem is larger than LAPACK can index");
  const int productForm = 2, workSize = static_cast<int>(needed), integerSize = 3 + 5 * size;
  std::vector<double> work(workSize);
  std::vector<int> integers(integerSize);
  int status = 0;
  dsygvd_(&productForm, "V", "L", &size, a, &size, b, &size, ascendingValues, work.data(),
          &workSize, integers.data(), &integerSize, &status, 1, 1);
  if (status > size) return false;
  if (status != 0) throw std::runtime_error("LAPACK's eigenvalue iteration did not converge");
  return true;
}

}  // namespace mystran
