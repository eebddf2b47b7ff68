#include "../ordering/ordering.hpp"

#include <numeric>

#include "../ordering/advance.hpp"
#include "arguments.hpp"
#include "exports.hpp"
#include "handle.hpp"

namespace mystran {
namespace {

constexpr napi_type_tag kAdvanceOrder{0x6d79737472616e2d, 0x6f72646572696e67};

/// orderInAdvance(start, neighbour, label) gives a handle for order(). Each vertex lists its later
/// neighbours, and may list others.
Napi::Value orderInAdvance(const Napi::CallbackInfo& info) {
  const auto start = integers(info[0]), neighbour = integers(info[1]), label = integers(info[2]);
  const int size = static_cast<int>(label.ElementLength());
  require(start.ElementLength() == label.ElementLength() + 1,
          "expected an offset for each vertex, and one more");
  const std::vector<double> offsets(start.Data(), start.Data() + size + 1);
  require(offsets[0] == 0 && std::is_sorted(offsets.begin(), offsets.end()) &&
              offsets[size] <= neighbour.ElementLength(),
          "expected offsets into the neighbours");
  require(std::all_of(neighbour.Data(), neighbour.Data() + start[size],
                      [size](int v) { return v >= 0 && v < size; }),
          "expected neighbours that are vertices");
  const std::vector<int> labels(label.Data(), label.Data() + size);
  require(std::all_of(labels.begin(), labels.end(), [](int each) { return each >= 0; }),
          "expected labels that are not negative");

  std::vector<int> runs(size + 1);
  std::iota(runs.begin(), runs.end(), 0);
  auto graph = quotientGraph({size, size, true, offsets.data(), neighbour.Data(), nullptr}, runs);
  return handleTo(info.Env(), std::make_shared<AdvanceOrder>(std::move(graph), labels),
                  kAdvanceOrder);
}

/// order(a, group, forBand, advance?) lists the rows of A, keeping those of one group together.
Napi::Value order(const Napi::CallbackInfo& info) {
  const Csr a = matrixOf(info[0]);
  const auto group = integers(info[1]);
  require(a.symmetric, "expected a symmetric matrix");
  require(group.ElementLength() == static_cast<size_t>(a.rows), "expected a group for each row");
  const auto runs = runsOf(group.Data(), a.rows);
  Graph graph = quotientGraph(a, runs);
  std::optional<std::vector<int>> vertices;
  if (info[2].ToBoolean()) {
    vertices = bandit(graph);
  } else if (!info[3].IsUndefined()) {
    std::vector<int> labels;
    for (int v = 0; v < graph.size(); v++) labels.push_back(group[runs[v]]);
    vertices = heldBy<AdvanceOrder>(info[3], kAdvanceOrder).adaptTo(graph, labels);
  }
  if (!vertices) vertices = nestedDissection(std::move(graph));
  return toArray(info.Env(), expandRuns(*vertices, runs));
}

}  // namespace

void exportOrdering(Napi::Object exports) {
  exportFunction(exports, "orderInAdvance", orderInAdvance);
  exportFunction(exports, "order", order);
}

}  // namespace mystran
