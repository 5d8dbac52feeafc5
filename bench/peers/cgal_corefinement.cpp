// CGAL's Booleans of solids: corefinement on its exact kernel, up to the exact coordinates of the result.
#include "cgal_solids.h"

#include <CGAL/Polygon_mesh_processing/corefinement.h>
#include <CGAL/Polygon_mesh_processing/orientation.h>
#include <CGAL/Polygon_mesh_processing/self_intersections.h>

namespace PMP = CGAL::Polygon_mesh_processing;

// Corefinement's preconditions.
static bool is_valid(const Mesh& mesh) {
    return CGAL::is_closed(mesh) && !PMP::does_self_intersect(mesh) && PMP::does_bound_a_volume(mesh);
}

// Puts the result in the place of `a`, which spares CGAL a copy. An xor is the two differences, from one corefinement,
// and the second takes the place of `b`. False if a result is not a manifold.
static bool combine(const std::string& operation, Mesh& a, Mesh& b) {
    if (operation == "union") return PMP::corefine_and_compute_union(a, b, a);
    if (operation == "intersection") return PMP::corefine_and_compute_intersection(a, b, a);
    if (operation == "difference") return PMP::corefine_and_compute_difference(a, b, a);
    if (operation != "xor") throw std::runtime_error("no operation is called " + operation);
    using PMP::Corefinement::TM1_MINUS_TM2, PMP::Corefinement::TM2_MINUS_TM1;
    std::array<boost::optional<Mesh*>, 4> wanted;
    wanted[TM1_MINUS_TM2] = &a;
    wanted[TM2_MINUS_TM1] = &b;
    auto made = PMP::corefine_and_compute_boolean_operations(a, b, wanted);
    return made[TM1_MINUS_TM2] && made[TM2_MINUS_TM1];
}

static Exact volume(const Mesh& mesh) {
    std::vector<Exact> cones;
    for (auto face : mesh.faces()) {
        auto edge = mesh.halfedge(face);
        auto a = mesh.source(edge), b = mesh.target(edge), c = mesh.target(mesh.next(edge));
        cones.push_back(cone(mesh.point(a), mesh.point(b), mesh.point(c)));
    }
    return sum(std::move(cones));
}

static std::optional<Run> once(const std::string& operation, const std::vector<std::string>& files) {
    Run run;
    Stopwatch watch;
    std::vector<Mesh> meshes;
    meshes.reserve(files.size());
    for (const std::string& file : files) {
        std::optional<Mesh> mesh = read_mesh(file);
        if (!mesh) return {};
        meshes.push_back(std::move(*mesh));
    }
    run.reading = watch.lap();

    if (!std::all_of(meshes.begin(), meshes.end(), is_valid)) return {};
    run.validation = watch.lap();

    for (size_t k = 1; k < meshes.size(); ++k) {
        if (!combine(operation, meshes[0], meshes[k])) return {};
    }
    size_t results = operation == "xor" ? 2 : 1;
    for (size_t k = 0; k < results; ++k) {
        for (auto vertex : meshes[k].vertices()) CGAL::exact(meshes[k].point(vertex));
    }
    run.operation = watch.lap();

    run.volume = 0;
    for (size_t k = 0; k < results; ++k) run.volume += volume(meshes[k]);
    return run;
}

int main(int argc, char** argv) { return serve(argc, argv, once); }
