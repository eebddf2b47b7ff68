// Gibbs, Poole and Stockmeyer, "An algorithm for reducing the bandwidth and profile of a sparse
// matrix" (1976), beside reverse Cuthill-McKee from the same pseudo-peripheral vertex.
#include <algorithm>
#include <utility>

#include "ordering.hpp"

namespace mystran {
namespace {

using Vertices = std::vector<int>;

/// Breadth-first levels from one root. `visited` is also the Cuthill-McKee order.
struct Levels {
  Vertices visited;
  std::vector<int> level;
  int depth = 0;
  int width = 0;
};

auto byDegree(const Graph& graph) {
  return [&graph](int a, int b) {
    return std::pair(graph.degree(a), a) < std::pair(graph.degree(b), b);
  };
}

Levels levelsFrom(const Graph& graph, int root) {
  Levels levels{{root}, std::vector<int>(graph.size(), -1)};
  levels.level[root] = 0;
  for (size_t first = 0; first < levels.visited.size();) {
    const size_t last = levels.visited.size();
    levels.width = std::max(levels.width, static_cast<int>(last - first));
    levels.depth++;
    for (; first < last; first++) {
      const int v = levels.visited[first];
      for (const int* w = graph.begin(v); w != graph.end(v); w++) {
        if (levels.level[*w] >= 0) continue;
        levels.level[*w] = levels.depth;
        levels.visited.push_back(*w);
      }
    }
  }
  return levels;
}

/// The level structures at the two ends of a pseudo-diameter.
std::pair<Levels, Levels> diameter(const Graph& graph) {
  constexpr size_t kMostCandidates = 8;
  int root = 0;
  for (int v = 1; v < graph.size(); v++) root = std::min(root, v, byDegree(graph));
  Levels near = levelsFrom(graph, root);
  for (;;) {
    Vertices ends;
    for (const int v : near.visited)
      if (near.level[v] == near.depth - 1) ends.push_back(v);
    std::sort(ends.begin(), ends.end(), byDegree(graph));
    ends.resize(std::min(ends.size(), kMostCandidates));
    Levels far;
    for (const int end : ends) {
      Levels trial = levelsFrom(graph, end);
      if (std::pair(trial.depth, -trial.width) > std::pair(far.depth, -far.width))
        far = std::move(trial);
    }
    if (far.depth == near.depth) return {std::move(near), std::move(far)};
    near = std::move(far);
  }
}

/// The connected parts of the graph that is left without the `taken` vertices.
std::vector<Vertices> connectedParts(const Graph& graph, std::vector<bool> taken) {
  std::vector<Vertices> parts;
  for (int seed = 0; seed < graph.size(); seed++) {
    if (taken[seed]) continue;
    Vertices& part = parts.emplace_back(1, seed);
    taken[seed] = true;
    for (size_t next = 0; next < part.size(); next++) {
      const int v = part[next];
      for (const int* w = graph.begin(v); w != graph.end(v); w++) {
        if (!taken[*w]) part.push_back(*w);
        taken[*w] = true;
      }
    }
  }
  return parts;
}

/// One level structure, narrower than either: each disputed part follows the end that suits it.
std::vector<int> mergeLevels(const Graph& graph, const Levels& near, const Levels& far) {
  std::vector<int> mirrored(graph.size()), level(near.level), width(near.depth);
  std::vector<bool> agreed(graph.size());
  for (int v = 0; v < graph.size(); v++) {
    mirrored[v] = near.depth - 1 - far.level[v];
    agreed[v] = mirrored[v] == level[v];
    width[level[v]] += agreed[v];
  }
  const auto widestWith = [&width](const Vertices& part, const std::vector<int>& choice) {
    int widest = 0;
    for (const int v : part) widest = std::max(widest, ++width[choice[v]]);
    for (const int v : part) width[choice[v]]--;
    return widest;
  };
  auto parts = connectedParts(graph, agreed);
  std::stable_sort(parts.begin(), parts.end(),
                   [](const Vertices& a, const Vertices& b) { return a.size() > b.size(); });
  for (const Vertices& part : parts) {
    const bool fromNear = widestWith(part, near.level) <= widestWith(part, mirrored);
    for (const int v : part) {
      level[v] = fromNear ? near.level[v] : mirrored[v];
      width[level[v]]++;
    }
  }
  return level;
}

/// Numbers level by level, each vertex as soon as possible after its numbered neighbours.
Vertices numberLevels(const Graph& graph, const std::vector<int>& level, int depth, int root) {
  std::vector<Vertices> members(depth);
  for (int v = 0; v < graph.size(); v++) members[level[v]].push_back(v);
  Vertices order;
  std::vector<bool> numbered(graph.size());
  const auto number = [&](int v) {
    if (!numbered[v]) order.push_back(v);
    numbered[v] = true;
  };
  number(root);
  size_t previousStart = 0;
  for (int current = 0; current < depth; current++) {
    const size_t start = current == 0 ? 0 : order.size();
    std::sort(members[current].begin(), members[current].end(), byDegree(graph));
    size_t next = previousStart;
    for (const int leftOver : members[current]) {
      for (; next < order.size(); next++) {
        const int v = order[next];
        for (const int* w = graph.begin(v); w != graph.end(v); w++)
          if (level[*w] == current) number(*w);
      }
      number(leftOver);
    }
    previousStart = start;
  }
  return order;
}

std::pair<int, int64_t> bandwidthAndProfile(const Graph& graph, const Vertices& order) {
  std::vector<int> position(graph.size());
  for (int i = 0; i < graph.size(); i++) position[order[i]] = i;
  int bandwidth = 0;
  int64_t profile = 0;
  for (int v = 0; v < graph.size(); v++) {
    int reach = 0;
    for (const int* w = graph.begin(v); w != graph.end(v); w++)
      reach = std::max(reach, position[v] - position[*w]);
    bandwidth = std::max(bandwidth, reach);
    profile += reach;
  }
  return {bandwidth, profile};
}

Vertices orderConnected(const Graph& graph) {
  const auto [near, far] = diameter(graph);
  const Vertices gps =
      numberLevels(graph, mergeLevels(graph, near, far), near.depth, near.visited[0]);
  const Vertices candidates[] = {
      gps, {gps.rbegin(), gps.rend()}, {near.visited.rbegin(), near.visited.rend()}};
  return *std::min_element(std::begin(candidates), std::end(candidates),
                           [&graph](const Vertices& a, const Vertices& b) {
                             return bandwidthAndProfile(graph, a) < bandwidthAndProfile(graph, b);
                           });
}

}  // namespace

std::vector<int> bandit(const Graph& graph) {
  Vertices order, local(graph.size());
  for (const Vertices& part : connectedParts(graph, std::vector<bool>(graph.size()))) {
    for (size_t i = 0; i < part.size(); i++) local[part[i]] = static_cast<int>(i);
    Graph piece{{0}, {}};
    for (const int v : part) {
      Vertices around(graph.begin(v), graph.end(v));
      std::sort(around.begin(), around.end(), byDegree(graph));
      for (const int w : around) piece.neighbour.push_back(local[w]);
      piece.start.push_back(static_cast<int>(piece.neighbour.size()));
    }
    for (const int v : orderConnected(piece)) order.push_back(part[v]);
  }
  return order;
}

}  // namespace mystran
