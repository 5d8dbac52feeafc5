"""Lets `exactfit campaign --solids` test Manifold: its Booleans, its Minkowski sum, and its erosion as an inner fit."""

from collections.abc import Callable
from typing import Any

import numpy
from manifold3d import Error, Manifold, Mesh64

from protocol import Reply, respond


def reflected(part: Any) -> Any:
    return part.scale((-1, -1, -1))


def inner_fit(container: Any, part: Any) -> Any:
    """The erosion takes away the surface plus the part, so that is reflected; and it must hold the origin."""
    corner = part.to_mesh64().vert_properties[0]
    return container.minkowski_difference(reflected(part.translate(-corner))).translate(-corner)


OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "union": lambda a, b: a + b,
    "intersection": lambda a, b: a ^ b,
    "difference": lambda a, b: a - b,
    "nfp": lambda a, b: a.minkowski_sum(reflected(b)),
    "ifp": inner_fit,
}


def manifold(mesh: Any) -> Any:
    vertices = numpy.array([[float(value) for value in vertex] for vertex in mesh["vertices"]])
    return Manifold(Mesh64(vertices, numpy.array(mesh["triangles"], dtype=numpy.uint64)))


def answer(request: Any) -> Reply | None:
    if "dimension" not in request or request["coordinates"] == "rational" or request["op"] not in OPERATIONS:
        return None
    a, b = manifold(request["a"]), manifold(request["b"])
    if a.status() != Error.NoError or b.status() != Error.NoError:
        return None
    result = OPERATIONS[request["op"]](a, b)
    if result.status() != Error.NoError:
        return {"error": str(result.status())}
    mesh = result.to_mesh64()
    return {"vertices": mesh.vert_properties.tolist(), "triangles": mesh.tri_verts.tolist()}


if __name__ == "__main__":
    respond(answer)
