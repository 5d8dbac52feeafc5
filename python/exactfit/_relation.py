"""Whether two parts are apart, touch or overlap at one position."""

from dataclasses import dataclass, field
from typing import overload

from exactfit import _native
from exactfit._native import Solid
from exactfit._operands import Flat, Offset, Operand, Spatial
from exactfit._solids import Face
from exactfit._types import Fill, Point, Point3


@dataclass(frozen=True)
class Relation:
    """How two shapes lie. Its points are where the fixed one is."""

    position: str
    """It is "free" if they are apart, "touching", or "blocked" if they overlap."""
    witness: Point | None
    """If they overlap: a point on the outline of the overlap."""
    points: list[Point]
    """If they touch: the points of contact that are on none of the segments."""
    segments: list[tuple[Point, Point]]
    """If they touch: where an edge lies against an edge."""
    _summary: str = field(repr=False, compare=False)

    def __str__(self) -> str:
        return self._summary


@dataclass(frozen=True)
class SolidRelation:
    """How two solids lie. Its points are where the fixed one is."""

    position: str
    """As for a `Relation`."""
    witness: Point3 | None
    """If they overlap: a point that is strictly inside both."""
    points: list[Point3]
    """If they touch: the points of contact that are on none of the segments and patches."""
    segments: list[tuple[Point3, Point3]]
    """If they touch: the straight stretches of contact that are on none of the patches."""
    patches: list[Face]
    """If they touch: where a face lies against a face."""
    overlap: Solid
    _summary: str = field(repr=False, compare=False)

    def __str__(self) -> str:
        return self._summary


@overload
def relate(
    fixed: Flat, moving: Operand, at: Offset | None = None, *, fill: Fill | None = None, max_work: int | None = None
) -> Relation: ...
@overload
def relate(
    fixed: Spatial, moving: Operand, at: Offset | None = None, *, fill: Fill | None = None, max_work: int | None = None
) -> SolidRelation: ...
def relate(
    fixed: Operand, moving: Operand, at: Offset | None = None, *, fill: Fill | None = None, max_work: int | None = None
) -> Relation | SolidRelation:
    """How `moving`, translated by `at`, lies to `fixed`. This computes no no-fit polygon or polyhedron."""
    fields = _native.relate(fixed, moving, {"at": at, "fill": fill, "max_work": max_work})
    return SolidRelation(*fields) if _native.is_solid(fixed) else Relation(*fields)
