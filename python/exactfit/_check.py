"""The verdict on another engine's answer."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from exactfit import _native
from exactfit._native import SolidAnswer
from exactfit._operands import Operand
from exactfit._operations import placed
from exactfit._types import Names, Number, Point, names


def point(pair: Sequence[str]) -> Point:
    return _native.exact(pair[0]), _native.exact(pair[1])


def optional(number: str | None) -> Fraction | None:
    return None if number is None else _native.exact(number)


@dataclass(frozen=True)
class Fault:
    """One way in which a claim is wrong, such as "lost_slide", with a point that shows it."""

    kind: str
    witness: Any
    """A pair of Fractions, or for solids three."""
    truth: str
    area: Fraction | None
    overlap_area: Fraction | None
    volume: Fraction | None = None
    """For solids, how much is wrong beyond the tolerance."""


def fault(found: dict[str, Any]) -> Fault:
    sizes = (optional(found.get(key)) for key in ("area", "overlap_area", "volume"))
    return Fault(found["kind"], tuple(map(_native.exact, found["witness"])), found["truth"], *sizes)


@dataclass(frozen=True)
class Report:
    """A verdict of "exact", "within_tolerance" or "wrong". It is true unless it is the last."""

    verdict: str
    faults: tuple[Fault, ...]
    _summary: str = field(repr=False)
    _picture: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.verdict != "wrong"

    def __str__(self) -> str:
        return self._summary

    def _repr_svg_(self) -> str:
        return self._picture


def check(
    op: str,
    a: Operand,
    b: Operand | Number,
    claim: Operand | SolidAnswer,
    *,
    avoid: Iterable[Operand] = (),
    tolerance: Number = 0,
    waive: Names = (),
    max_work: int | None = None,
) -> Report:
    """Judges a claimed answer to "nfp", "ifp", "union", "intersection", "difference", "xor" or "offset".

    The claim need not be valid. Its lines and points are its slides and fits; a mapping may give "polygons", "slides"
    and "fits". What differs only within `tolerance` of the true boundary passes, and so does what `waive` names:
    "sheets", "slides", "fits", "validity" or "hairlines".

    For an offset `b` is the distance. For solids the claim is a mesh, a pair of vertices and faces, or a SolidAnswer.
    """
    others = placed(avoid)
    if others and op != "ifp":
        raise ValueError("avoid is only for an ifp")
    keywords = {"tolerance": tolerance, "waive": names(waive), "max_work": max_work}
    operands: list[tuple[str, Any]] = [("a", a), ("b", b), *others]
    given: Any = claim
    if op == "offset":
        text, summary, picture = _native.check_offset(operands[0][1], operands[1][1], given, keywords)
    else:
        judge = _native.check_mesh if _native.is_solid(a) else _native.check
        text, summary, picture = judge(op, operands, given, keywords)
    found = json.loads(text)
    return Report(found["verdict"], tuple(map(fault, found["faults"])), summary, picture)
