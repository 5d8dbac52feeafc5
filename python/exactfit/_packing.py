"""The verdict on a packing of solids."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from exactfit import _native
from exactfit._check import optional
from exactfit._types import Point3


@dataclass(frozen=True)
class SolidViolation:
    """A broken rule, such as "overlap". Parts count from 0 in file order."""

    kind: str
    parts: tuple[int, ...]
    witness: Point3
    side: str | None
    """Which side of the container it is about, if any."""
    volume: Fraction | None
    """Of an overlap, or of what sticks out."""
    excess: Fraction | None
    """How far a part sticks out."""
    squared_distance: Fraction | None
    dust: bool
    """Whether it is within the tolerance."""


@dataclass(frozen=True)
class SolidAudit:
    """The exact verdict on a packing. It is true if the packing is valid."""

    valid: bool
    overlaps: tuple[SolidViolation, ...]
    outside: tuple[SolidViolation, ...]
    above_height: tuple[SolidViolation, ...]
    too_close: tuple[SolidViolation, ...]
    wrong_counts: dict[str, tuple[int, Fraction]]
    """By id: how many are used, and how many the instance demands."""
    max_vertex_error: Fraction
    """How far a vertex could be from its true place, since odd angles are judged as rational rotations."""
    pieces: tuple[str, ...]
    """The id of each part."""
    height: Fraction
    stated_height: Fraction
    volume: Fraction
    density: Fraction | None
    suggested_tolerance: Fraction | None
    """If rounded numbers have led to faults, a `tolerance` that makes dust of them."""
    _summary: str = field(repr=False, compare=False)
    _asked: tuple[bytes, dict[str, Any]] = field(repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return self._summary

    def _repr_svg_(self) -> str:
        """This reads the meshes again."""
        return _native.draw_audit(*self._asked)


def violation(found: dict[str, Any]) -> SolidViolation:
    x, y, z = map(_native.exact, found["witness"])
    volume, excess, square = (optional(found.get(key)) for key in ("volume", "excess", "squared_distance"))
    parts = tuple(found.get("pair") or [found["part"]])
    return SolidViolation(found["kind"], parts, (x, y, z), found.get("side"), volume, excess, square, found["dust"])


def solid_audit(found: dict[str, Any], **shared: Any) -> SolidAudit:
    """From the JSON of the command, and the fields that an `Audit` has too."""
    faults = {key: tuple(map(violation, found[key])) for key in ("overlaps", "outside", "above_height", "too_close")}
    sizes = {key: optional(found[key]) for key in ("height", "stated_height", "volume", "density")}
    fields: dict[str, Any] = {**shared, **faults, **sizes}
    return SolidAudit(pieces=tuple(found["pieces"]), **fields)
