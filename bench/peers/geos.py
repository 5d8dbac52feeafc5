"""Unites the polygons of a WKT file with GEOS, through Shapely: geos.py FILE.

It prints the seconds of reading, of validation and of the union with its coordinates, and then the union's area.
"""

import sys
import time
from pathlib import Path

import shapely


def main() -> None:
    start = time.perf_counter()
    polygons = shapely.get_parts(shapely.from_wkt(Path(sys.argv[1]).read_text()))
    read = time.perf_counter()
    if not shapely.is_valid(polygons).all():
        sys.exit("a polygon is invalid")
    validated = time.perf_counter()
    union = shapely.union_all(polygons)
    shapely.get_coordinates(union)
    done = time.perf_counter()
    print(read - start, validated - read, done - validated, union.area)


if __name__ == "__main__":
    main()
