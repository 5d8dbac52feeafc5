"""The verdict on a nester's layout."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from fractions import Fraction
from os import fspath, getcwd
from typing import TYPE_CHECKING, Any, Literal, cast

from exactfit import _native
from exactfit._check import optional, point
from exactfit._files import content
from exactfit._nesting import Reading, Sources, parts_keywords
from exactfit._packing import solid_audit
from exactfit._types import File, Fill, Number, Numbers, Point

if TYPE_CHECKING:
    from typing_extensions import Unpack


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
    _asked: tuple[bytes, dict[str, Any]] = field(repr=False, compare=False)
    suggested_tolerance: Fraction | None = None
    """If angles with the noise of binary32 have led to faults, a `tolerance` that makes dust of them."""

    @property
    def margin(self) -> Fraction:
        """The least distance to the sheet's outline and holes that parts were held to."""
        return _native.exact(self._asked[1]["margin"] or 0)

    def cut_file(self, format: Literal["dxf", "svg"] = "dxf", *, force: bool = False) -> str:
        """The text of the cut file, to be saved as UTF-8: each part's curves and marks as they were drawn, at its place.

        A comment at its start states the rounding. A bad layout raises ValueError, unless `force` is set.
        """
        return _native.cut_file(*self._asked, format, force) + "\n"

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return self._summary

    def _repr_svg_(self) -> str:
        return _native.draw_audit(*self._asked)


def violation(found: dict[str, Any]) -> Violation:
    parts = tuple(found.get("pair") or [found["part"]])
    sizes = optional(found.get("area")), optional(found.get("squared_distance"))
    return Violation(found["kind"], parts, point(found["witness"]), *sizes, found["dust"])


def audit(
    file: File,
    *,
    parts: Sources = (),
    solution: int = 0,
    gap: Number | None = None,
    margin: Number | None = _UNSET,
    tolerance: Number = 0,
    radians: bool = False,
    fill: Fill | None = None,
    numbers: Numbers = "exact",
    max_work: int | None = None,
    strip_height: Number | None = None,
    curve_tolerance: Number | None = None,
    **reading: Unpack[Reading],
) -> Audit:
    """Judges a solution of ESICUP, jagua-rs, spyrrow or Terashima, or a sparrow SVG.

    Faults no thicker than `tolerance` are dust. If `gap` or `margin` is left out or None, it is the file's
    `min_item_separation`, or else 0. So give `margin=0` to let parts touch the sheet's edge whatever the file says.

    With the `parts` that `to_jagua` got, it is those that are judged, covered within `curve_tolerance`, and not the
    layout's outlines. `read_parts` describes the other keywords. A solution of spyrrow needs `parts`, and a
    `strip_height` unless they are an instance.

    One of ESICUP's solutions in three dimensions gives a `SolidAudit`. Its instance and meshes are sought from the
    file's folder upwards, and `parts` names another instance.
    """
    margin = None if margin is _UNSET else margin
    distances = {"gap": gap, "margin": margin, "tolerance": tolerance, "max_work": max_work}
    keywords = {**distances, "solution": solution, "radians": radians, "fill": fill, "numbers": numbers}
    keywords |= {"strip_height": strip_height, "curve_tolerance": curve_tolerance, **parts_keywords(parts, reading)}
    with content(file) as data:
        keywords["name"] = "" if isinstance(file, bytes) else fspath(file)
    text, summary, *notes = _native.audit(data, keywords)
    found = json.loads(text)
    shared: dict[str, Any] = {
        "valid": found["valid"],
        "wrong_counts": {
            wrong["id"]: (wrong["used"], _native.exact(wrong["stated"])) for wrong in found["wrong_counts"]
        },
        "max_vertex_error": max(
            (_native.exact(turn["max_vertex_error"]) for turn in found["rotations"]), default=Fraction(0)
        ),
        "suggested_tolerance": optional(found["suggested_tolerance"]),
        "_summary": "\n".join([summary, *(f"note: {note}" for note in notes)]),
    }
    if found.get("kind") == "solid_audit":
        # Only the file says which it is, and programs for the plane rely on the annotation.
        return cast(Audit, solid_audit(found, **shared, _asked=(data, {**keywords, "folder": getcwd()})))
    shared |= {key: tuple(map(violation, found[key])) for key in ("overlaps", "off_sheet", "too_close")}
    return Audit(
        wrong_angles={wrong["part"]: _native.exact(wrong["angle"]) for wrong in found["wrong_angles"]},
        length=_native.exact(found["length"]),
        utilisation=optional(found["utilisation"]),
        _asked=(data, {**keywords, "margin": _native.exact(found["margin"])}),
        **shared,
    )
