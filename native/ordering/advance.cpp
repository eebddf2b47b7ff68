#include "advance.hpp"

#include <algorithm>

#include "../system/pool.hpp"
#include "ordering.hpp"

namespace mystran {
namespace {

/// A vertex that is moved to the end adds at most one full row to the factor.
constexpr size_t kMostMoved = 8;

/// A few vertices that between them touch every edge, such as the hubs of rigid spiders.
std::optional<std::vector<int>> smallCover(std::vector<std::pair<int, int>> edges, int size) {
  std::vector<int> cover;
  while (!edges.empty()) {
    if (cover.size() == kMostMoved) return {};
    std::vector<int> degree(size);
    for (const auto& [v, w] : edges) {
      degree[v]++;
      degree[w]++;
    }
    const int hub =
        static_cast<int>(std::max_element(degree.begin(), degree.end()) - degree.begin());
    const auto touches = [hub](auto edge) { return edge.first == hub || edge.second == hub; };
    edges.erase(std::remove_if(edges.begin(), edges.end(), touches), edges.end());
    cover.push_back(hub);
  }
  return cover;
}

}  // namespace

AdvanceOrder::AdvanceOrder(Graph graph, const std::vector<int>& labels) : graph_(std::move(graph)) {
  for (int v = 0; v < graph_.size(); v++) {
    vertexByLabel_.resize(std::max<size_t>(vertexByLabel_.size(), labels[v] + size_t{1}), -1);
    vertexByLabel_[labels[v]] = v;
  }
  const auto when = threadCount() > 1 ? std::launch::async : std::launch::deferred;
  order_ = std::async(when, nestedDissection, graph_);
}

/// `ours` gives this graph's vertex for each of the other's.
std::vector<std::pair<int, int>> AdvanceOrder::edgesMissed(const Graph& other,
                                                           const std::vector<int>& ours) const {
  std::vector<std::pair<int, int>> missed;
  std::vector<int> seenFrom(graph_.size(), -1);
  for (int v = 0; v < other.size(); v++) {
    for (const int* w = graph_.begin(ours[v]); w != graph_.end(ours[v]); w++) seenFrom[*w] = v;
    for (const int* w = other.begin(v); w != other.end(v); w++)
      if (*w > v && seenFrom[ours[*w]] != v) missed.emplace_back(v, *w);
  }
  return missed;
}

std::optional<std::vector<int>> AdvanceOrder::adaptTo(const Graph& other,
                                                      const std::vector<int>& labels) const {
  // A small part of the graph has better separators of its own.
  if (other.size() < 0.75 * graph_.size()) return {};
  std::vector<int> ours(other.size()), theirs(graph_.size(), -1);
  for (int v = 0; v < other.size(); v++) {
    ours[v] =
        static_cast<size_t>(labels[v]) < vertexByLabel_.size() ? vertexByLabel_[labels[v]] : -1;
    if (ours[v] < 0 || theirs[ours[v]] >= 0) return {};
    theirs[ours[v]] = v;
  }
  const auto moved = smallCover(edgesMissed(other, ours), other.size());
  if (!moved) return {};
  for (const int v : *moved) theirs[ours[v]] = -1;
  std::vector<int> order;
  for (const int v : order_.get())
    if (theirs[v] >= 0) order.push_back(theirs[v]);
  order.insert(order.end(), moved->begin(), moved->end());
  return order;
}

}  // namespace mystran
