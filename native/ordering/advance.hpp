#pragma once

#include <future>
#include <optional>

#include "graph.hpp"

namespace mystran {

/// A nested dissection that is begun before there is a matrix, on a spare thread if there is one.
class AdvanceOrder {
 public:
  /// Each vertex has a label of its own, which is not negative.
  AdvanceOrder(Graph graph, const std::vector<int>& labels);

  /// The order for another graph on the same labels, or nothing if that differs too much.
  std::optional<std::vector<int>> adaptTo(const Graph& other, const std::vector<int>& labels) const;

 private:
  std::vector<std::pair<int, int>> edgesMissed(const Graph& other,
                                               const std::vector<int>& ours) const;

  Graph graph_;
  std::vector<int> vertexByLabel_;
  std::shared_future<std::vector<int>> order_;
};

}  // namespace mystran
