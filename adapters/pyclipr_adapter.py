"""Lets `exactfit campaign --coordinates integer` test Clipper2's offset and Booleans, through pyclipr."""

from typing import Any

import pyclipr

from protocol import Polygons, Reply, operands, respond

BOOLEANS = {
    "union": pyclipr.Union,
    "intersection": pyclipr.Intersection,
    "difference": pyclipr.Difference,
    "xor": pyclipr.Xor,
}


def polygons_under(node: Any) -> Polygons[float]:
    """In Clipper's tree, shells and holes alternate."""
    polygons = [[ring.polygon.tolist() for ring in (shell, *shell.children)] for shell in node.children]
    holes = [hole for shell in node.children for hole in shell.children]
    return polygons + [island for hole in holes for island in polygons_under(hole)]


def answer(request: Any) -> Reply | None:
    if not (both := operands(request, ["integer"], float)):
        return None
    a, b = ([ring for polygon in polygons for ring in polygon] for polygons in both)
    if request["op"] == "offset":
        offset = pyclipr.ClipperOffset()
        offset.scaleFactor = 1
        offset.addPaths(a, pyclipr.JoinType.Round, pyclipr.EndType.Polygon)
        return {"polygons": polygons_under(offset.executeTree(float(request["distance"])))}
    if request["op"] not in BOOLEANS:
        return None
    clipper = pyclipr.Clipper()
    clipper.scaleFactor = 1
    clipper.addPaths(a, pyclipr.Subject)
    clipper.addPaths(b, pyclipr.Clip)
    return {"polygons": polygons_under(clipper.executeTree(BOOLEANS[request["op"]], pyclipr.FillRule.NonZero))}


if __name__ == "__main__":
    respond(answer)
