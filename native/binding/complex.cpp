// Complex values cross as pairs of doubles.
#include "../complex/complex.hpp"

#include <numeric>

#include "arguments.hpp"
#include "exports.hpp"

namespace mystran {
namespace {

Complex* pairsIn(Napi::Float64Array array) { return reinterpret_cast<Complex*>(array.Data()); }

/// The number of columns in an array of whole ones.
int columnsIn(const Napi::Float64Array& array, int rows) {
  require(rows > 0 && array.ElementLength() % (2 * static_cast<size_t>(rows)) == 0,
          "expected whole complex vectors");
  return static_cast<int>(array.ElementLength() / 2 / rows);
}

/// new ComplexFactor(transpose, imaginary, order). Without an order, the factor is dense.
class ComplexFactorHandle : public Napi::ObjectWrap<ComplexFactorHandle> {
 public:
  explicit ComplexFactorHandle(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    guarded(info.Env(), [&] {
      const Csr pattern = matrixOf(info[0]);
      const auto imaginary = reals(info[1]);
      size_ = pattern.rows;
      require(size_ > 0 && pattern.columns == size_ && !pattern.symmetric,
              "expected a square matrix in full");
      require(imaginary.ElementLength() >= static_cast<size_t>(pattern.terms()),
              "expected an imaginary part for each term");
      const ComplexColumns matrix{pattern, imaginary.Data()};
      factor_ = info[2].IsUndefined() ? factorDense(matrix) : factorSparse(matrix, order(info[2]));
    });
    auto self = info.This().As<Napi::Object>();
    self.Set("smallestPivot", factor_->smallestPivot);
    self.Set("weakest", factor_->weakest);
  }

  void solve(const Napi::CallbackInfo& info) {
    guarded(info.Env(), [&] {
      require(factor_ && factor_->smallestPivot > 0, "expected an open factor, not singular");
      const auto x = reals(info[0]);
      if (const int count = columnsIn(x, size_)) factor_->solve(pairsIn(x), count);
    });
  }

  void close(const Napi::CallbackInfo&) { factor_.reset(); }

 private:
  const int* order(const Napi::Value& value) const {
    const auto given = integers(value);
    std::vector<int> sorted(given.Data(), given.Data() + given.ElementLength()), all(size_);
    std::sort(sorted.begin(), sorted.end());
    std::iota(all.begin(), all.end(), 0);
    require(sorted == all, "expected each unknown once in the order");
    return given.Data();
  }

  int size_ = 0;
  std::unique_ptr<ComplexFactor> factor_;
};

/// complexProduct(a, rowsOfA, adjoint, b) gives A B or Aᴴ B.
Napi::Value product(const Napi::CallbackInfo& info) {
  const auto a = reals(info[0]), b = reals(info[3]);
  const int height = info[1].ToNumber(), width = columnsIn(a, height);
  const bool adjoint = info[2].ToBoolean();
  const int rows = adjoint ? width : height, inner = adjoint ? height : width;
  const int columns = columnsIn(b, inner);
  auto c = Napi::Float64Array::New(info.Env(), 2 * static_cast<size_t>(rows) * columns);
  complexProduct(adjoint, rows, columns, inner, pairsIn(a), pairsIn(b), pairsIn(c));
  return c;
}

/// complexEigen(a, size) gives the eigenvalues, and then the vectors. A is spent.
Napi::Value eigen(const Napi::CallbackInfo& info) {
  const auto a = reals(info[0]);
  const int size = info[1].ToNumber();
  require(columnsIn(a, size) == size, "expected a square matrix");
  auto found = Napi::Float64Array::New(info.Env(), a.ElementLength() + 2 * size);
  complexEigen(size, pairsIn(a), pairsIn(found), pairsIn(found) + size);
  return found;
}

}  // namespace

void exportComplex(Napi::Object exports) {
  using Handle = ComplexFactorHandle;
  exports.Set("ComplexFactor",
              Handle::DefineClass(exports.Env(), "ComplexFactor",
                                  {Handle::InstanceMethod<&Handle::solve>("solve"),
                                   Handle::InstanceMethod<&Handle::close>("close")}));
  exportFunction(exports, "complexProduct", product);
  exportFunction(exports, "complexEigen", eigen);
}

}  // namespace mystran
