"""No-fit polygons and polyhedra, inner fits, offsets and sums."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, TypeVar, overload

from exactfit import _native
from exactfit._native import Answer, Shape, Solid, SolidAnswer
from exactfit._operands import Flat, Operand, Settings, Spatial
from exactfit._types import Fill, Method, Number

if TYPE_CHECKING:
    from typing_extensions import Unpack

T = TypeVar("T")


class OffsetSettings(Settings, total=False):
    tolerance: Number | None


class NfpSettings(OffsetSettings, total=False):
    gap: Number
    method: Method


class IfpSettings(NfpSettings, total=False):
    avoid: Iterable[Operand]
    margin: Number


def placed(shapes: Iterable[T], argument: str = "avoid") -> list[tuple[str, T]]:
    """The members of an argument that is a list of shapes, each with its name in a refusal."""
    if isinstance(shapes, str | bytes) or not isinstance(shapes, Iterable):
        raise ValueError(f"{argument} must be a list of shapes")  # noqa: TRY004 - one exception for all bad input
    return [(f"{argument}[{number}]", part) for number, part in enumerate(shapes)]


@overload
def nfp(fixed: Flat, moving: Operand, **settings: Unpack[NfpSettings]) -> Answer: ...
@overload
def nfp(fixed: Spatial, moving: Operand, **settings: Unpack[NfpSettings]) -> SolidAnswer: ...
def nfp(
    fixed: Operand,
    moving: Operand,
    *,
    gap: Number = 0,
    tolerance: Number | None = None,
    fill: Fill | None = None,
    method: Method = "pruned",
    max_work: int | None = None,
) -> Answer | SolidAnswer:
    """The no-fit polygon or polyhedron: the translations that make `moving` overlap `fixed`, or come within `gap`.

    A gap is kept as `offset` keeps a distance. Solids have the methods "pruned" and "rocha". The method "all" runs
    each that there is, and raises RuntimeError if two differ.
    """
    keywords = {"gap": gap, "tolerance": tolerance, "fill": fill, "method": method, "max_work": max_work}
    return _native.solve("nfp", [("fixed", fixed), ("moving", moving)], keywords)


@overload
def ifp(container: Flat, moving: Operand, **settings: Unpack[IfpSettings]) -> Answer: ...
@overload
def ifp(container: Spatial, moving: Operand, **settings: Unpack[IfpSettings]) -> SolidAnswer: ...
def ifp(
    container: Operand,
    moving: Operand,
    *,
    avoid: Iterable[Operand] = (),
    gap: Number = 0,
    margin: Number = 0,
    tolerance: Number | None = None,
    fill: Fill | None = None,
    method: Method = "pruned",
    max_work: int | None = None,
) -> Answer | SolidAnswer:
    """The inner fit: the translations that put `moving` within `container` by `margin`, and `gap` clear of `avoid`."""
    keywords = {
        "gap": gap,
        "margin": margin,
        "tolerance": tolerance,
        "fill": fill,
        "method": method,
        "max_work": max_work,
    }
    return _native.solve("ifp", [("container", container), ("moving", moving), *placed(avoid)], keywords)


@overload
def offset(shape: Flat, distance: Number, **settings: Unpack[OffsetSettings]) -> Shape: ...
@overload
def offset(shape: Spatial, distance: Number, **settings: Unpack[OffsetSettings]) -> Solid: ...
def offset(
    shape: Operand,
    distance: Number,
    *,
    tolerance: Number | None = None,
    fill: Fill | None = None,
    max_work: int | None = None,
) -> Shape | Solid:
    """The shape or solid grown by a distance, or shrunk by a negative one.

    Its outline never moves by less than asked, at most by `tolerance` more (by default 1% of the distance), and
    exactly as asked where an edge is parallel to an axis, or a face to two. The curves of a shape from `read_shape` count
    towards a given tolerance. Lines and points grow too, with round ends. Rings that cross need `fill`, as for a `Shape`.
    """
    return _native.offset(shape, distance, {"tolerance": tolerance, "fill": fill, "max_work": max_work})


@overload
def minkowski_sum(a: Flat, b: Operand, **settings: Unpack[Settings]) -> Shape: ...
@overload
def minkowski_sum(a: Spatial, b: Operand, **settings: Unpack[Settings]) -> Solid: ...
def minkowski_sum(a: Operand, b: Operand, *, fill: Fill | None = None, max_work: int | None = None) -> Shape | Solid:
    """Every point of `a` plus every point of `b`."""
    return _native.minkowski_sum(a, b, {"fill": fill, "max_work": max_work})
