// Times one native hull of a raw float64 file, with the points already in memory.
// Usage: native cgal|qhull DIMENSIONS FILE RUNS. Prints the best milliseconds and the number of vertices.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/convex_hull_2.h>
#include <CGAL/convex_hull_3.h>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <functional>
#include <string>
#include <vector>
extern "C" {
#include <libqhull_r/qhull_ra.h>
}

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;

int main(int, char** argv) {
  const int dimensions = std::stoi(argv[2]);
  std::ifstream file(argv[3], std::ios::binary | std::ios::ate);
  std::vector<double> coords(file.tellg() / sizeof(double));
  file.seekg(0).read(reinterpret_cast<char*>(coords.data()), coords.size() * sizeof(double));

  std::vector<Kernel::Point_2> planar;
  std::vector<Kernel::Point_3> spatial;
  std::function<size_t()> hull;
  if (std::string(argv[1]) == "qhull") {
    hull = [&] {
      qhT state;
      char command[] = "qhull Pp";
      qh_zero(&state, stderr);
      const int failed = qh_new_qhull(&state, dimensions, coords.size() / dimensions, coords.data(), 0, command, 0, stderr);
      const size_t vertices = failed ? 0 : state.num_vertices;
      int blocks, bytes;
      qh_freeqhull(&state, !qh_ALL);
      qh_memfreeshort(&state, &blocks, &bytes);
      return vertices;
    };
  } else if (dimensions == 2) {
    for (size_t i = 0; i < coords.size(); i += 2) planar.emplace_back(coords[i], coords[i + 1]);
    hull = [&] {
      std::vector<Kernel::Point_2> ring;
      CGAL::convex_hull_2(planar.begin(), planar.end(), std::back_inserter(ring));
      return ring.size();
    };
  } else {
    for (size_t i = 0; i < coords.size(); i += 3) spatial.emplace_back(coords[i], coords[i + 1], coords[i + 2]);
    hull = [&] {
      CGAL::Surface_mesh<Kernel::Point_3> mesh;
      CGAL::convex_hull_3(spatial.begin(), spatial.end(), mesh);
      return size_t(mesh.number_of_vertices());
    };
  }

  double best = 1e300, spent = 0;
  size_t vertices = 0;
  for (int run = 0; run < std::stoi(argv[4]) && spent < 3000; run++) {
    const auto start = std::chrono::steady_clock::now();
    vertices = hull();
    const double ms = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
    best = std::min(best, ms);
    spent += ms;
  }
  std::printf("%f %zu\n", best, vertices);
}
