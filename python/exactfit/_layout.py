"""Parts on a sheet, as a nester or an editor holds them."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

from exactfit import _native
from exactfit._audit import Violation
from exactfit._native import Shape
from exactfit._operations import placed
from exactfit._types import Geometry, Number, Point

PICKLE_VERSION = 1


class Collision(ValueError):
    """A part would break a rule of its layout."""

    violation: Violation
    """The first rule that it would break. The part has the number that it would have got."""


def violation(
    kind: str, parts: list[int], witness: Point, area: Fraction | None, squared_distance: Fraction | None, dust: bool
) -> Violation:
    return Violation(kind, tuple(parts), witness, area, squared_distance, dust)


class Layout:
    """A sheet and the parts on it, which keep `gap` from each other and `margin` from the sheet's outline and holes.

    Parts may touch but not overlap the zones in `forbid`. A part turns counter-clockwise about its own (0, 0) by `angle`
    degrees, as in `Shape.rotated`, and then moves to `at`. It is converted to the sheet's unit. Parts are numbered from
    0 as they are put on, and a number is never used again.
    """

    def __init__(
        self,
        sheet: Geometry,
        *,
        gap: Number = 0,
        margin: Number = 0,
        forbid: Iterable[Geometry] = (),
        max_work: int | None = None,
    ) -> None:
        self._sheet, self._zones = Shape(sheet), [Shape(zone) for _, zone in placed(forbid, "forbid")]
        self._keywords: dict[str, Any] = {"gap": gap, "margin": margin, "max_work": max_work}
        self._layout = _native.Layout(self._sheet, self._zones, self._keywords)

    @property
    def sheet(self) -> Shape:
        return self._sheet

    @property
    def parts(self) -> dict[int, Shape]:
        """The parts as they lie, by their numbers."""
        return {number: part for number, part in enumerate(self._layout.parts()) if part is not None}

    @property
    def area(self) -> Fraction:
        """The area of the parts, with overlaps counted twice."""
        return self._layout.area()

    @property
    def length(self) -> Fraction:
        """How far along x the parts reach from the sheet's left end."""
        return self._layout.length()

    def add(self, shape: Geometry, at: tuple[Number, Number], angle: Number = 0) -> int:
        """Adds a part and gives its number, or raises Collision if it breaks a rule there."""
        number, refusal = self._layout.add(shape, angle, at)
        if refusal:
            error = Collision(refusal[0])
            error.violation = violation(*refusal[1])
            raise error
        return number

    def place(self, shape: Geometry, at: tuple[Number, Number], angle: Number = 0) -> int:
        """Adds a part wherever it lies, for `violations` to judge."""
        return self._layout.place(shape, angle, at)

    def remove(self, number: int) -> Shape:
        """Takes a part off, and gives it as it lay."""
        part = self._layout.remove(number) if isinstance(number, int) and 0 <= number < 2**32 else None
        if part is None:
            raise ValueError(f"the layout has no part {number!r}")
        return part

    def part_at(self, point: tuple[Number, Number]) -> int | None:
        """The part under a point, its outline included; of several, the newest."""
        return self._layout.part_at(point)

    def bottom_left(self, shape: Geometry, angle: Number = 0) -> Point | None:
        """The leftmost position, and of those the lowest, at which a part may be added. It may be a perfect fit."""
        return self._layout.bottom_left(shape, angle)

    def violations(self, tolerance: Number = 0) -> list[Violation]:
        """Every broken rule. Those no thicker than `tolerance` are marked as dust."""
        return [violation(*found) for found in self._layout.violations(tolerance)]

    def copy(self) -> "Layout":
        """A layout that can be edited without changing this one."""
        other = object.__new__(type(self))
        vars(other).update(vars(self), _layout=self._layout.copy())
        return other

    __copy__ = copy

    def __repr__(self) -> str:
        return f"<Layout: {len(self.parts)} on the sheet, length {self.length}>"

    def __reduce__(self) -> tuple[Callable[..., "Layout"], tuple[Any, ...]]:
        return self._restore, (PICKLE_VERSION, self._sheet, self._zones, self._keywords, self._layout.parts())

    @classmethod
    def _restore(cls, version: int, *state: Any) -> "Layout":
        if version != PICKLE_VERSION:
            raise ValueError(f"this release reads format version {PICKLE_VERSION}; the pickle needs a newer exactfit")
        sheet, zones, keywords, parts = state
        layout = cls(sheet, forbid=zones, **keywords)
        for part in parts:
            # A part that was removed keeps its number, so a stand-in takes that for a moment.
            number = layout.place([(0, 0), (1, 0), (0, 1)] if part is None else part, (0, 0))
            if part is None:
                layout.remove(number)
        return layout
