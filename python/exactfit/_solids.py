"""What a solid is made of, and the readers of meshes and of answers."""

from fractions import Fraction
from typing import NamedTuple

from exactfit import _native
from exactfit._files import content
from exactfit._native import Solid, SolidAnswer
from exactfit._types import File, Fill, Number, Numbers, Point3


class Face(NamedTuple):
    """All of a surface that lies in one plane and looks one way."""

    normal: Point3
    """Three coprime integers, which point out of the volume."""
    offset: Fraction
    """The dot product of the normal with each of its points."""
    polygons: list[list[list[Point3]]]
    """Each polygon's shell and then its holes. Without the last axis on which the normal is not 0, they are those of a
    `Shape`, so a shell runs counter-clockwise in the other two whichever way the face looks."""


def read_solid(
    file: File,
    *,
    join: Number | None = None,
    fill: Fill | None = None,
    unit: str | None = None,
    file_unit: str | None = None,
    numbers: Numbers = "exact",
    max_work: int | None = None,
) -> Solid:
    """Reads STL, OBJ, OFF, PLY, 3MF or exactfit's JSON, with every digit. "FILE#ID" is one item of an instance.

    `join` and `fill` are those of `Solid`. The solid is converted to `unit`, and a file that states none is taken to be
    in it; `file_unit` overrules what it states. What is mended or skipped gives an InputWarning.
    """
    keywords = {key: value for key, value in locals().items() if key != "file"}
    return _native.read_solid(file, keywords)


def read_solid_answer(file: File) -> SolidAnswer:
    """Reads an answer of space in exactfit's JSON whole, with its sheets, slides and fits."""
    with content(file) as data:
        return _native.read_solid_answer(data)
