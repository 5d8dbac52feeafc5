// Lets `exactfit campaign --coordinates integer` test the no-fit polygon of libnest2d, which is for convex parts.
#include "protocol.hpp"

#include <libnest2d/libnest2d.hpp>

using namespace libnest2d;

// Its rings are closed, and run clockwise.
static Item item(const Json &ring) {
    PathImpl path;
    for (const Json &point : ring) path.emplace_back(std::stoll(point[0].get<std::string>()), std::stoll(point[1].get<std::string>()));
    path.push_back(path.front());
    return Item(PathImpl(path.rbegin(), path.rend()));
}

int main() {
    return serve({{"convex", true}}, [](const Json &request) {
        if (request["coordinates"] != "integer") return Json();
        const Item fixed = item(request["a"][0][0]), moving = item(request["b"][0][0]);
        auto found = nfp::noFitPolygon<nfp::NfpLevel::CONVEX_ONLY>(fixed.rawShape(), moving.rawShape());
        placers::correctNfpPosition(found, fixed, moving);
        // It traces this vertex of the moving part.
        const PointImpl traced = moving.referenceVertex();
        Json ring = Json::array();
        for (const PointImpl &point : found.first.Contour) ring.push_back({point.X - traced.X, point.Y - traced.Y});
        return Json::array({Json::array({ring})});
    });
}
