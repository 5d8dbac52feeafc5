"""The verdict on a nester's layout."""

import json
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from exactfit import _native
from exactfit._check import optional, point
from exactfit._files import content
from exactfit._types import File, Fill, Number, Numbers, Point


class _Unset(int):
    """A 0 that the caller has not given."""


_UNSET = _Unset()


@dataclass(frozen=True)
class Violation:
    """A broken rule, such as "overlap". Parts count from 0 in file order."""

    kind: str
    parts: tuple[int, ...]
    witness: Point
    area: Fraction | None
    squared_distance: Fraction | None
    dust: bool
    """Whether it is within the tolerance."""


@dataclass(frozen=True)
class Audit:
    """The exact verdict on a layout. It is true if the layout is valid."""

    valid: bool
    overlaps: tuple[Violation, ...]
    off_sheet: tuple[Violation, ...]
    too_close: tuple[Violation, ...]
    wrong_counts: dict[str, tuple[int, Fraction]]
    """By id: how many are used, and how many the file states."""
    wrong_angles: dict[int, Fraction]
    """By part."""
    max_vertex_error: Fraction
    """How far a vertex could be from its true place, since odd angles are judged as rational rotations."""
    length: Fraction
    utilisation: Fraction | None
    _summary: str = field(repr=False)
    _asked: tuple[bytes, dict[str, Any]] = field(repr=False)
    suggested_tolerance: Fraction | None = None
    """If angles with the noise of binary32 have led to faults, a `tolerance` that makes dust of them."""

    @property
    def margin(self) -> Fraction:
        """The least distance to the sheet's outline and holes that parts were held to."""
        return _native.exact(self._asked[1]["margin"] or 0)

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return self._summary

    def _repr_svg_(self) -> str:
        return _native.audit(*self._asked, True)[0]


def violation(found: dict[str, Any]) -> Violation:
    parts = tuple(found.get("pair") or [found["part"]])
    sizes = optional(found.get("area")), optional(found.get("squared_distance"))
    return Violation(found["kind"], parts, point(found["witness"]), *sizes, found["dust"])


def audit(
    file: File,
    *,
    solution: int = 0,
    gap: Number | None = None,
    margin: Number | None = _UNSET,
    tolerance: Number = 0,
    radians: bool = False,
    fill: Fill | None = None,
    numbers: Numbers = "exact",
    max_work: int | None = None,
) -> Audit:
    """Judges an ESICUP or jagua-rs solution, or a sparrow SVG. Faults no thicker than `tolerance` are dust.

    If `gap` or `margin` is left out or None, it is the file's `min_item_separation`, or else 0. So give `margin=0` to
    let parts touch the sheet's edge whatever the file says.
    """
    margin = None if margin is _UNSET else margin
    distances = {"gap": gap, "margin": margin, "tolerance": tolerance, "max_work": max_work}
    keywords = {**distances, "solution": solution, "radians": radians, "fill": fill, "numbers": numbers}
    with content(file) as data:
        text, summary, *notes = _native.audit(data, keywords, False)
    found = json.loads(text)
    overlaps, off_sheet, too_close = (
        tuple(map(violation, found[key])) for key in ("overlaps", "off_sheet", "too_close")
    )
    return Audit(
        found["valid"],
        overlaps,
        off_sheet,
        too_close,
        {wrong["id"]: (wrong["used"], _native.exact(wrong["stated"])) for wrong in found["wrong_counts"]},
        {wrong["part"]: _native.exact(wrong["angle"]) for wrong in found["wrong_angles"]},
        max((_native.exact(turn["max_vertex_error"]) for turn in found["rotations"]), default=Fraction(0)),
        _native.exact(found["length"]),
        optional(found["utilisation"]),
        "\n".join([summary, *(f"note: {note}" for note in notes)]),
        (data, {**keywords, "margin": _native.exact(found["margin"])}),
        optional(found["suggested_tolerance"]),
    )
