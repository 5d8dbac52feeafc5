"""The types of the functions that work in both dimensions.

The first operand chooses the overload. It is a type variable there, and the other operands have one type in all
overloads. So for mypy an argument of type Any chooses the plane, and does not make the result Any.
"""

from collections.abc import Collection
from typing import TypedDict, TypeVar

from exactfit._native import Solid
from exactfit._types import Fill, Geometry, HasMesh, Number

Body = Solid | HasMesh
Operand = Geometry | Body
Offset = Collection[Number]
"""Two numbers in the plane, and three for solids."""
Flat = TypeVar("Flat", bound=Geometry)
Spatial = TypeVar("Spatial", bound=Body)


class Settings(TypedDict, total=False):
    """The keywords that all these functions take."""

    fill: Fill | None
    max_work: int | None
