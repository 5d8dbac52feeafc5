// The engine's side of `exactfit campaign`: one line of JSON in, one line out.
#pragma once

#include <iostream>
#include <nlohmann/json.hpp>
#include <string>

using Json = nlohmann::json;

// States the limits, and answers each request for a no-fit polygon. `polygons` gives null if it cannot take the numbers.
template <class Polygons> int serve(const Json &limits, Polygons polygons) {
    std::cout << Json{{"limits", limits}} << std::endl;
    for (std::string line; std::getline(std::cin, line);) {
        const Json request = Json::parse(line);
        Json reply = {{"id", request["id"]}};
        try {
            const Json found = request["op"] == "nfp" && !request.contains("dimension") ? polygons(request) : Json();
            reply.update(found.is_null() ? Json{{"unsupported", true}} : Json{{"polygons", found}});
        } catch (const std::exception &error) {
            reply["error"] = error.what();
        }
        std::cout << reply << std::endl;
    }
    return 0;
}
