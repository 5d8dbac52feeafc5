"""Lets `exactfit campaign` test Shapely: its Booleans, its buffer, its test of overlap, and NFPs built with its union."""

from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from protocol import Point, Polygons, Reply, copies, operands, respond

BOOLEANS = {
    "union": shapely.union,
    "intersection": shapely.intersection,
    "difference": shapely.difference,
    "xor": shapely.symmetric_difference,
}


def geometry(polygons: Polygons[float]) -> BaseGeometry:
    return shapely.MultiPolygon([(rings[0], rings[1:]) for rings in polygons])


def edges(polygons: Polygons[float]) -> list[tuple[Point[float], Point[float]]]:
    return [(ring[k - 1], ring[k]) for rings in polygons for ring in rings for k in range(len(ring))]


def no_fit_polygon(fixed: Polygons[float], moving: Polygons[float]) -> BaseGeometry:
    """The parts overlap where two edges cross, or where one holds a polygon of the other."""
    corners = [[(p[0] - q[0], p[1] - q[1]) for p in a for q in b] for a in edges(fixed) for b in edges(moving)]
    pieces = [*shapely.convex_hull(shapely.multipoints(corners))]
    # Rounding can spoil a moved copy, and Shapely promises nothing for invalid input.
    pieces += [shapely.make_valid(geometry([rings])) for rings in copies(fixed, moving)]
    return shapely.union_all([piece for piece in pieces if piece.area > 0])


def areas(result: BaseGeometry) -> Polygons[float]:
    """Lines and points are where operands touch, which the Booleans of exactfit leave out."""
    parts = shapely.get_parts(shapely.get_parts(result))
    polygons = [part for part in parts if isinstance(part, shapely.Polygon) and not part.is_empty]
    return [[[(p[0], p[1]) for p in ring.coords] for ring in shapely.get_rings(part)] for part in polygons]


def solve(op: str, a: Polygons[float], b: Polygons[float]) -> Polygons[float] | None:
    if op == "nfp":
        return areas(no_fit_polygon(a, b))
    return areas(BOOLEANS[op](geometry(a), geometry(b))) if op in BOOLEANS else None


def answer(request: Any) -> Reply | None:
    if not (both := operands(request, ["f64", "f32", "integer"], float)):
        return None
    if request["op"] == "offset":
        return {"polygons": areas(geometry(both[0]).buffer(float(request["distance"])))}
    if request["op"] == "relate":
        return {"overlap": bool(shapely.relate_pattern(*map(geometry, both), "T********"))}
    polygons = solve(request["op"], *both)
    return None if polygons is None else {"polygons": polygons}


if __name__ == "__main__":
    respond(answer)
