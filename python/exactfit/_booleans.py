"""The Booleans of shapes and of solids."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar, overload

from exactfit import _native
from exactfit._native import Shape, Solid
from exactfit._operands import Body, Flat, Offset, Operand, Settings, Spatial
from exactfit._types import Fill, Geometry, HasGeoInterface

if TYPE_CHECKING:
    from typing_extensions import Unpack

# A list of solids is also a Geometry by its type, so `union` asks for what can only be shapes, then for solids,
# and then for the rest.
Whole = TypeVar("Whole", bound=str | HasGeoInterface | Iterable[HasGeoInterface])
Solids = TypeVar("Solids", bound=Body | Iterable[Body])
Shapes = TypeVar("Shapes", bound=Geometry | Iterable[Geometry])
Rest = TypeVar("Rest", bound=Operand | Iterable[Operand])


class BooleanSettings(Settings, total=False):
    move: Offset | None


def is_whole(shape: object) -> bool:
    """Whether it can only be a shape or a solid, and not a point or ring of one."""
    is_content = isinstance(shape, str | bytes | bytearray | memoryview | Mapping)
    return is_content or hasattr(type(shape), "__geo_interface__") or _native.is_solid(shape)


@overload
def union(**settings: Unpack[BooleanSettings]) -> Shape: ...
@overload
def union(first: Whole, /, *shapes: Rest, **settings: Unpack[BooleanSettings]) -> Shape: ...
@overload
def union(first: Solids, /, *shapes: Rest, **settings: Unpack[BooleanSettings]) -> Solid: ...
@overload
def union(first: Shapes, /, *shapes: Rest, **settings: Unpack[BooleanSettings]) -> Shape: ...
def union(
    *shapes: Operand | Iterable[Operand],
    move: Offset | None = None,
    fill: Fill | None = None,
    max_work: int | None = None,
) -> Shape | Solid:
    """What any of the shapes or solids covers. They are the arguments, or the members of the only argument.

    The polygons of one collection may overlap. With `fill`, the rings of each argument are read by that rule first,
    but "non-zero" cancels no polygon with another. `move` translates the second operand first.
    """
    members: list[Any] = list(shapes)
    if len(members) == 1 and not is_whole(members[0]) and isinstance(members[0], Iterable):
        members = list(members[0])
        if not all(map(is_whole, members)):
            raise ValueError(
                "one list of coordinates may be one shape or several; write union(*shapes) or Shape(rings)"
            )
    operands = [(f"shape {number}", shape) for number, shape in enumerate(members)]
    return _native.boolean("union", operands, {"move": move, "fill": fill, "max_work": max_work})


@overload
def intersection(a: Flat, b: Operand, **settings: Unpack[BooleanSettings]) -> Shape: ...
@overload
def intersection(a: Spatial, b: Operand, **settings: Unpack[BooleanSettings]) -> Solid: ...
def intersection(
    a: Operand, b: Operand, *, move: Offset | None = None, fill: Fill | None = None, max_work: int | None = None
) -> Shape | Solid:
    """What both shapes or solids cover. `move` translates `b` first."""
    return _native.boolean("intersection", [("a", a), ("b", b)], {"move": move, "fill": fill, "max_work": max_work})


@overload
def difference(a: Flat, b: Operand, **settings: Unpack[BooleanSettings]) -> Shape: ...
@overload
def difference(a: Spatial, b: Operand, **settings: Unpack[BooleanSettings]) -> Solid: ...
def difference(
    a: Operand, b: Operand, *, move: Offset | None = None, fill: Fill | None = None, max_work: int | None = None
) -> Shape | Solid:
    """What `a` covers and `b` does not. `move` translates `b` first."""
    return _native.boolean("difference", [("a", a), ("b", b)], {"move": move, "fill": fill, "max_work": max_work})


@overload
def xor(a: Flat, b: Operand, **settings: Unpack[BooleanSettings]) -> Shape: ...
@overload
def xor(a: Spatial, b: Operand, **settings: Unpack[BooleanSettings]) -> Solid: ...
def xor(
    a: Operand, b: Operand, *, move: Offset | None = None, fill: Fill | None = None, max_work: int | None = None
) -> Shape | Solid:
    """What exactly one of the shapes or solids covers. `move` translates `b` first."""
    return _native.boolean("xor", [("a", a), ("b", b)], {"move": move, "fill": fill, "max_work": max_work})
