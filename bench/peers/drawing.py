"""Reads a DXF or SVG plate as a Python user would, and prints its area: drawing.py FILE TOLERANCE.

DXF is read by ezdxf and SVG by svgelements. Curves are flattened within the tolerance, and Shapely tells the plate
from its holes and validates the result. Each reader is imported only when it is needed, since that is timed too.
"""

import math
import sys
from collections.abc import Iterator

import shapely

Ring = list[tuple[float, float]]


def dxf_rings(file: str, tolerance: float) -> Iterator[Ring]:
    import ezdxf

    for entity in ezdxf.readfile(file).modelspace():
        if entity.dxftype() == "LWPOLYLINE":
            yield list(entity.vertices())
        else:
            yield [(point.x, point.y) for point in entity.flattening(tolerance)]


def svg_rings(file: str, tolerance: float) -> Iterator[Ring]:
    import svgelements

    for element in svgelements.SVG.parse(file).elements():
        if isinstance(element, svgelements.Shape):
            ring: Ring = []
            for segment in element.segments():
                if isinstance(segment, svgelements.Arc):
                    steps = math.ceil(abs(segment.sweep) / (2 * math.acos(1 - tolerance / segment.rx)))
                    ring.extend(map(tuple, segment.npoint([step / steps for step in range(1, steps)])))
                # Relative steps miss the start by a rounding error, and Shapely would find the ring crossed.
                ring.append((round(segment.end.x, 9), round(segment.end.y, 9)))
            yield ring


def main(file: str, tolerance: float) -> None:
    rings = (svg_rings if file.endswith(".svg") else dxf_rings)(file, tolerance)
    outlines = [shapely.Polygon(ring) for ring in rings]
    outer, inner = shapely.STRtree(outlines).query(outlines, predicate="contains_properly")
    holes: dict[int, list[shapely.LinearRing]] = {k: [] for k in set(range(len(outlines))) - set(inner)}
    for part, hole in zip(outer, inner, strict=True):
        holes[part].append(outlines[hole].exterior)
    parts = shapely.MultiPolygon([shapely.Polygon(outlines[k].exterior, within) for k, within in holes.items()])
    if not parts.is_valid:
        sys.exit(f"{file}: {shapely.is_valid_reason(parts)}")
    print(parts.area)


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]))
