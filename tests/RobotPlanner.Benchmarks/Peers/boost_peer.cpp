// Times Boost Graph's Dijkstra on a job file (see PeerJob.cs): boost_peer all-pairs|queries FILE
//
// Boost gets its fastest graph type, buffers that are reused, and the faster of its two Dijkstras. It stores no table.

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <limits>
#include <string>
#include <vector>

namespace {

using Vertex = std::uint32_t;

struct Lane {
  double cost;
};

struct Arc {
  Vertex from, to;
  double cost;
};

struct Pair {
  Vertex from, to;
};

using Graph =
    boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Lane, boost::no_property, Vertex, Vertex>;

constexpr double kUnreached = std::numeric_limits<double>::max();

// Throwing from a visitor is how Boost documents stopping early.
struct Arrived {};

struct StopAt : boost::default_dijkstra_visitor {
  explicit StopAt(Vertex vertex) : goal(vertex) {}
  void examine_vertex(Vertex vertex, const Graph&) const {
    if (vertex == goal) throw Arrived{};
  }
  Vertex goal;
};

class Dijkstra {
 public:
  explicit Dijkstra(const Graph& graph)
      : graph_(graph), costs_(num_vertices(graph)), before_(costs_.size()), colors_(costs_.size()) {}

  template <typename Visitor>
  void Run(Vertex from, Visitor visitor) {
    const auto weights = get(&Lane::cost, graph_);
    const auto index = get(boost::vertex_index, graph_);
    const auto before = boost::make_iterator_property_map(before_.data(), index);
    const auto costs = boost::make_iterator_property_map(costs_.data(), index);
    if (uses_colors) {
      boost::dijkstra_shortest_paths(graph_, from, before, costs, weights, index, std::less<>(), std::plus<>(),
                                     kUnreached, 0.0, visitor,
                                     boost::make_iterator_property_map(colors_.data(), index));
    } else {
      boost::dijkstra_shortest_paths_no_color_map(graph_, from, before, costs, weights, index, std::less<>(),
                                                  std::plus<>(), kUnreached, 0.0, visitor);
    }
  }

  double Query(Pair pair) {
    try {
      Run(pair.from, StopAt(pair.to));
      return -1;
    } catch (const Arrived&) {
      path_.clear();
      for (Vertex at = pair.to; at != pair.from; at = before_[at]) path_.push_back(at);
      return costs_[pair.to];
    }
  }

  bool uses_colors = false;

 private:
  const Graph& graph_;
  std::vector<double> costs_;
  std::vector<Vertex> before_;
  std::vector<boost::default_color_type> colors_;
  std::vector<Vertex> path_;
};

template <typename T>
std::vector<T> Read(std::ifstream& file, std::size_t count) {
  std::vector<T> items(count);
  file.read(reinterpret_cast<char*>(items.data()), static_cast<std::streamsize>(count * sizeof(T)));
  return items;
}

// The median of as many runs as fit in half a second, and at least one.
template <typename Work>
double Seconds(Work work) {
  std::vector<double> times;
  for (double total = 0; total < 0.5 && times.size() < 25; total += times.back()) {
    const auto started = std::chrono::steady_clock::now();
    work();
    times.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count());
  }
  std::sort(times.begin(), times.end());
  return times[(times.size() - 1) / 2];
}

Graph MakeGraph(Vertex count, const std::vector<Arc>& arcs) {
  std::vector<std::pair<Vertex, Vertex>> ends;
  std::vector<Lane> lanes;
  for (const Arc& arc : arcs) {
    ends.emplace_back(arc.from, arc.to);
    lanes.push_back({arc.cost});
  }
  return Graph(boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), lanes.begin(), count);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  std::ifstream file(argv[2], std::ios::binary);
  const auto counts = Read<Vertex>(file, 3);
  const Graph graph = MakeGraph(counts[0], Read<Arc>(file, counts[1]));
  const auto pairs = Read<Pair>(file, counts[2]);
  if (!file || pairs.empty()) return 2;

  Dijkstra dijkstra(graph);
  const auto trial = [&](bool uses_colors) {
    dijkstra.uses_colors = uses_colors;
    return Seconds([&] {
      for (std::size_t i = 0; i < std::min<std::size_t>(pairs.size(), 20); ++i) dijkstra.Query(pairs[i]);
    });
  };
  const double with_colors = trial(true);
  dijkstra.uses_colors = with_colors < trial(false);

  std::vector<double> costs(pairs.size());
  double seconds = Seconds([&] {
    for (std::size_t i = 0; i < pairs.size(); ++i) costs[i] = dijkstra.Query(pairs[i]);
  });
  seconds /= static_cast<double>(pairs.size());
  if (std::string(argv[1]) == "all-pairs") {
    seconds = Seconds([&] {
      for (Vertex from = 0; from < counts[0]; ++from) dijkstra.Run(from, boost::default_dijkstra_visitor());
    });
  }

  std::printf("%.9g\n", seconds);
  for (const double cost : costs) std::printf("%.17g\n", cost);
}
