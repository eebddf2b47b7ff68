#include "../ordering/ordering.hpp"

#include "arguments.hpp"
#include "exports.hpp"

namespace mystran {
namespace {

/// order(a, group, forBand) lists the rows of A, keeping those of one group together.
Napi::Value order(const Napi::CallbackInfo& info) {
  const Csr a = matrixOf(info[0]);
  const auto group = integers(info[1]);
  require(a.symmetric, "expected a symmetric matrix");
  require(group.ElementLength() == static_cast<size_t>(a.rows), "expected a group for each row");
  const auto runs = runsOf(group.Data(), a.rows);
  Graph graph = quotientGraph(a, runs);
  const auto vertices = info[2].ToBoolean() ? bandit(graph) : nestedDissection(std::move(graph));
  return toArray(info.Env(), expandRuns(vertices, runs));
}

}  // namespace

void exportOrdering(Napi::Object exports) { exportFunction(exports, "order", order); }

}  // namespace mystran
