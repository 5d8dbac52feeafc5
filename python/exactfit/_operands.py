"""The types of the functions that work in both dimensions.

The first operand chooses the overload. It is a type variable there, and the other operands have one type in all
overloads. So for mypy an argument of type Any chooses the plane, and does not make the result Any.
"""

from collections.abc import Collection
from typing import TypeVar

from exactfit._native import Solid
from exactfit._types import Geometry, HasMesh, Number

Body = Solid | HasMesh
Operand = Geometry | Body
Offset = Collection[Number]
"""Two numbers in the plane, and three for solids."""
Flat = TypeVar("Flat", bound=Geometry)
Spatial = TypeVar("Spatial", bound=Body)
