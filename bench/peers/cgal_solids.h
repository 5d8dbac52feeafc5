// What CGAL's two programs for solids share. `src/solids/peer.rs` says how they are called and what they print.
#pragma once

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Surface_mesh.h>

#include <unistd.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Exact = Kernel::FT::ET;
using Point = Kernel::Point_3;
using Mesh = CGAL::Surface_mesh<Point>;

struct Stopwatch {
    std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();

    // The seconds since the last lap.
    double lap() {
        auto before = start;
        start = std::chrono::steady_clock::now();
        return std::chrono::duration<double>(start - before).count();
    }
};

struct Run {
    double reading, validation, operation;
    Exact volume;
};

// A point whose coordinates are all doubles is made of those, which is CGAL's fastest path.
inline Point read_point(std::istream& in, int sign) {
    Exact exact[3];
    double near[3];
    bool are_doubles = true;
    for (int axis = 0; axis < 3; ++axis) {
        std::string text;
        in >> text;
        exact[axis] = sign * Exact(text);
        near[axis] = CGAL::to_double(exact[axis]);
        are_doubles = are_doubles && Exact(near[axis]) == exact[axis];
    }
    if (are_doubles) return {near[0], near[1], near[2]};
    return {Kernel::FT(exact[0]), Kernel::FT(exact[1]), Kernel::FT(exact[2])};
}

// The triangles of an OFF file with fractions, perhaps reflected in the origin. Nothing if they are not a manifold.
inline std::optional<Mesh> read_mesh(const std::string& file, bool is_reflected = false) {
    std::ifstream in(file);
    std::string word;
    size_t vertices = 0, faces = 0, edges = 0;
    in >> word >> vertices >> faces >> edges;
    Mesh mesh;
    while (vertices-- > 0) mesh.add_vertex(read_point(in, is_reflected ? -1 : 1));
    for (unsigned corners, a, b, c; faces-- > 0 && in >> corners >> a >> b >> c;) {
        if (is_reflected) std::swap(a, b);
        using Vertex = Mesh::Vertex_index;
        if (mesh.add_face(Vertex(a), Vertex(b), Vertex(c)) == Mesh::null_face()) return {};
    }
    if (!in) throw std::runtime_error("cannot read " + file);
    return mesh;
}

// The signed volume of the tetrahedron of three points and the origin.
inline Exact cone(const Point& p, const Point& q, const Point& r) {
    const auto &a = CGAL::exact(p), &b = CGAL::exact(q), &c = CGAL::exact(r);
    return CGAL::determinant(a - CGAL::ORIGIN, b - CGAL::ORIGIN, c - CGAL::ORIGIN) / 6;
}

// Adds in pairs, since a running total would be long at every step.
inline Exact sum(std::vector<Exact> terms) {
    for (size_t step = 1; step < terms.size(); step *= 2) {
        for (size_t k = 0; k + step < terms.size(); k += 2 * step) terms[k] += terms[k + step];
    }
    return terms.empty() ? Exact(0) : terms[0];
}

// The whole program. `once` takes the operation's name and the files, and gives nothing if CGAL declines them.
template <class Once>
int serve(int argc, char** argv, Once once) {
    if (argc < 6) return 2;
    double spent = 0;
    Stopwatch watch;
    for (int runs = std::stoi(argv[2]); runs > 0 && spent < 15; --runs, spent += watch.lap()) {
        alarm(std::stoi(argv[3]));
        std::optional<Run> run = once(argv[1], std::vector<std::string>(argv + 4, argv + argc));
        if (!run) {
            std::cout << "declined\n";
            break;
        }
        std::cout << run->reading << ' ' << run->validation << ' ' << run->operation << ' ' << run->volume << std::endl;
    }
    return 0;
}
