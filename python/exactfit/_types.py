"""The kinds of argument that many functions take."""

import operator
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from os import PathLike
from typing import Any, Literal, Protocol, SupportsIndex


class HasGeoInterface(Protocol):
    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


class HasMesh(Protocol):
    """Such as a trimesh mesh."""

    @property
    def vertices(self) -> Any: ...
    @property
    def faces(self) -> Any: ...


Number = int | float | str | Fraction | Decimal
Point = tuple[Fraction, Fraction]
Point3 = tuple[Fraction, Fraction, Fraction]
Geometry = str | bytes | bytearray | memoryview | HasGeoInterface | Mapping[str, Any] | Sequence[Any]
"""A Shape or Answer, WKT, WKB, GeoJSON, or a list of points, of rings or of polygons."""
File = str | PathLike[str] | bytes
"""A path, or a file's content."""
Names = str | Iterable[str]
Method = Literal["pruned", "rocha", "orbit", "slope", "star", "all"]
Fill = Literal["structure", "even-odd", "non-zero", "positive", "negative"]
SolidFormat = Literal["json", "off", "stl", "stl-text", "obj", "ply", "3mf", "summary", "picture"]
Numbers = Literal["exact", "f64", "f32"]
Coordinates = Literal["f64", "f32", "integer", "rational"]


def names(given: Names) -> list[str]:
    """One name, several with commas between them as on the command line, or a list."""
    return given.split(",") if isinstance(given, str) else list(given or ())


def count(name: str, value: SupportsIndex) -> int:
    if not hasattr(value, "__index__") or not 0 <= operator.index(value) < 2**64:
        raise ValueError(f"{name} must be a whole number from 0, not {value!r}")
    return operator.index(value)


def seconds(name: str, value: float | None) -> float | None:
    if value is not None and not (isinstance(value, int | float) and value > 0):
        raise ValueError(f"{name} must be a number of seconds above 0")
    return value
