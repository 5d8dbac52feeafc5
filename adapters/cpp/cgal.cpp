// Lets `exactfit campaign` test CGAL's Minkowski sum, with its exact kernel and its default method.
#include "protocol.hpp"

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/minkowski_sum_2.h>
#include <sstream>

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Ring = CGAL::Polygon_2<Kernel>;
using Polygon = CGAL::Polygon_with_holes_2<Kernel>;

static Polygon polygon(const Json &rings, double sign) {
    std::vector<Ring> read;
    for (const Json &ring : rings) {
        read.emplace_back();
        for (const Json &point : ring) {
            read.back().push_back({sign * std::stod(point[0].get<std::string>()), sign * std::stod(point[1].get<std::string>())});
        }
    }
    return Polygon(read[0], read.begin() + 1, read.end());
}

// A campaign reads a fraction exactly, and any other number as a float.
static std::string fraction(const Kernel::FT &value) {
    std::ostringstream text;
    text << CGAL::exact(value);
    return text.str() + (text.str().find('/') == std::string::npos ? "/1" : "");
}

static Json points(const Ring &ring) {
    Json list = Json::array();
    for (const auto &point : ring) list.push_back(Json::array({fraction(point.x()), fraction(point.y())}));
    return list;
}

int main() {
    return serve(Json::object(), [](const Json &request) {
        if (request["coordinates"] == "rational" || request["a"].size() != 1 || request["b"].size() != 1) return Json();
        const Polygon sum = CGAL::minkowski_sum_2(polygon(request["a"][0], 1), polygon(request["b"][0], -1));
        Json rings = Json::array({points(sum.outer_boundary())});
        for (const Ring &hole : sum.holes()) rings.push_back(points(hole));
        return Json::array({rings});
    });
}
