#include "../factor/factor.hpp"

#include <string>

#include "arguments.hpp"
#include "exports.hpp"

namespace mystran {
namespace {

std::vector<int> permutationOf(const Napi::Value& value, int size) {
  const auto array = integers(value);
  require(array.ElementLength() == static_cast<size_t>(size), "expected an order of all the rows");
  std::vector<int> order(array.Data(), array.Data() + size);
  std::vector<bool> seen(size);
  for (const int row : order) {
    require(row >= 0 && row < size && !seen[row], "expected each row once in the order");
    seen[row] = true;
  }
  return order;
}

/// new Factor({ library, matrix, scale, order, nullPivot }). It keeps none of its arguments.
class FactorHandle : public Napi::ObjectWrap<FactorHandle> {
 public:
  explicit FactorHandle(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    guarded(info.Env(), [&] {
      require(info[0].IsObject(), "expected a factorisation job");
      factorise(info[0].As<Napi::Object>());
    });
    auto self = info.This().As<Napi::Object>();
    self.Set("smallestPivot", factor_->pivots.smallest);
    self.Set("negativePivots", factor_->pivots.negative);
    self.Set("nullPivots", toArray(info.Env(), factor_->pivots.null));
  }

  /// Overwrites right-hand sides, stored one after another, with the solutions.
  void solve(const Napi::CallbackInfo& info) {
    guarded(info.Env(), [&] {
      require(factor_ != nullptr, "expected a factor that is still open");
      require(factor_->pivots.smallest > 0, "expected a factor that is not singular");
      auto x = reals(info[0]);
      require(x.ElementLength() % scale_.size() == 0, "expected whole vectors");
      const size_t count = x.ElementLength() / scale_.size();
      if (count == 0) return;
      applyScale(x.Data(), count);
      factor_->solve(x.Data(), static_cast<int>(count));
      applyScale(x.Data(), count);
    });
  }

  void close(const Napi::CallbackInfo&) { factor_.reset(); }

 private:
  void factorise(const Napi::Object& job) {
    const Csr matrix = matrixOf(job.Get("matrix"));
    const auto scale = reals(job.Get("scale"));
    require(matrix.rows > 0 && matrix.rows == matrix.columns, "expected a square matrix");
    require(scale.ElementLength() == static_cast<size_t>(matrix.rows), "expected a scale per row");
    scale_.assign(scale.Data(), scale.Data() + matrix.rows);
    const ScaledMatrix scaled{matrix, scale_.data()};

    const std::string library = job.Get("library").ToString();
    require(matrix.symmetric || library == "superlu", "expected a symmetric matrix");
    const auto order =
        matrix.symmetric ? permutationOf(job.Get("order"), matrix.rows) : std::vector<int>();
    if (library == "superlu") {
      factor_ = factorWithSuperLu(scaled, order);
    } else if (library == "banded") {
      factor_ = factorBanded(scaled, order);
    } else {
      require(library == "mumps", "expected mumps, superlu or banded");
      factor_ = factorWithMumps(scaled, order, job.Get("nullPivot").ToNumber());
    }
    for (const int row : factor_->pivots.null) scale_[row] = 0;
  }

  void applyScale(double* x, size_t count) const {
    for (size_t k = 0; k < count; k++)
      for (const double factor : scale_) *x++ *= factor;
  }

  std::vector<double> scale_;
  std::unique_ptr<Factor> factor_;
};

}  // namespace

void exportFactor(Napi::Object exports) {
  exports.Set("Factor", FactorHandle::DefineClass(
                            exports.Env(), "Factor",
                            {FactorHandle::InstanceMethod<&FactorHandle::solve>("solve"),
                             FactorHandle::InstanceMethod<&FactorHandle::close>("close")}));
}

}  // namespace mystran
