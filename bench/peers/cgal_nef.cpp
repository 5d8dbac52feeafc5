// CGAL's Nef polyhedra: their Booleans, and `minkowski_sum_3` of the first solid and the second's reflection.
// Making those counts as validation. It fills closed cavities, so the operands must have none.
#include "cgal_solids.h"

#include <CGAL/Nef_polyhedron_3.h>
#include <CGAL/minkowski_sum_3.h>

using Nef = CGAL::Nef_polyhedron_3<Kernel>;

// From the facets, since a sum that touches itself cannot become a mesh.
static Exact volume(const Nef& solid) {
    std::vector<Exact> cones;
    for (auto facet = solid.halffacets_begin(); facet != solid.halffacets_end(); ++facet) {
        if (!facet->incident_volume()->mark()) continue;
        for (auto cycle = facet->facet_cycles_begin(); cycle != facet->facet_cycles_end(); ++cycle) {
            if (!cycle.is_shalfedge()) continue;
            Nef::SHalfedge_const_handle first = cycle;
            auto corner = [](Nef::SHalfedge_const_handle edge) { return edge->source()->center_vertex()->point(); };
            for (auto edge = first->next(); edge != first; edge = edge->next()) {
                cones.push_back(cone(corner(first), corner(edge), corner(edge->next())));
            }
        }
    }
    return CGAL::abs(sum(std::move(cones)));
}

// A Boolean is regularised, as exactfit's is.
static Nef combined(const std::string& operation, Nef& a, Nef& b) {
    if (operation == "nfp") return CGAL::minkowski_sum_3(a, b);
    if (operation == "union") return (a + b).regularization();
    if (operation == "intersection") return (a * b).regularization();
    if (operation == "difference") return (a - b).regularization();
    if (operation == "xor") return (a ^ b).regularization();
    throw std::runtime_error("no operation is called " + operation);
}

static std::optional<Run> once(const std::string& operation, const std::vector<std::string>& files) {
    Run run;
    Stopwatch watch;
    std::optional<Mesh> first = read_mesh(files[0]), second = read_mesh(files[1], operation == "nfp");
    if (!first || !second) return {};
    run.reading = watch.lap();

    Nef a(*first), b(*second);
    run.validation = watch.lap();

    Nef result = combined(operation, a, b);
    for (auto vertex = result.vertices_begin(); vertex != result.vertices_end(); ++vertex) {
        CGAL::exact(vertex->point());
    }
    run.operation = watch.lap();

    run.volume = volume(result);
    return run;
}

int main(int argc, char** argv) { return serve(argc, argv, once); }
