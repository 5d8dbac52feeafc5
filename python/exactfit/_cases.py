"""Seeded cases with their exact answers."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, overload

from exactfit import _native
from exactfit._native import Answer, Shape, Solid, SolidAnswer
from exactfit._parts import Part, Parts, read_parts
from exactfit._types import Coordinates, File, Geometry, Names, Number, count, names

Given = File | Parts | Iterable[Geometry | Part]
"""An instance or a drawing, its parts, or some shapes."""


@dataclass(frozen=True)
class Case:
    """A problem with a planted fit, slide or tie, and its exact answer.

    For "relate" the answer is the no-fit polygon, whose position (0, 0) decides. An "offset" has a `distance` and an
    empty `b`, and its answer is that of `offset`, whose arcs are not exact.
    """

    id: int
    family: str
    op: str
    a: Shape
    b: Shape
    expect: Answer
    distance: Fraction | None = None


@dataclass(frozen=True)
class SolidCase:
    """A problem of two solids with a planted sheet, slide, fit or tie, and its exact answer."""

    id: int
    family: str
    op: str
    a: Solid
    b: Solid
    expect: SolidAnswer


def shapes(given: Given) -> list[Shape]:
    parts = read_parts(given) if isinstance(given, str | bytes | os.PathLike) else given
    return [part.shape if isinstance(part, Part) else Shape(part) for part in parts]


def choice(seed: int, op: Names, family: Names, parts: Given | None, **plain: object) -> dict[str, Any]:
    """The keywords that choose cases, as plain data."""
    keywords = {"seed": count("seed", seed), "op": names(op), "family": names(family)}
    return {**keywords, "parts": None if parts is None else shapes(parts), **plain}


@overload
def generate(
    cases: int = 100,
    *,
    seed: int = 0,
    op: Names = (),
    family: Names = (),
    coordinates: Coordinates = "f64",
    max_coordinate: Number | None = None,
    simple: bool = False,
    convex: bool = False,
    vertices: int | None = None,
    parts: Given | None = None,
    solids: Literal[False] = False,
) -> Iterator[Case]: ...
@overload
def generate(
    cases: int = 100,
    *,
    seed: int = 0,
    op: Names = (),
    family: Names = (),
    coordinates: Coordinates = "f64",
    max_coordinate: Number | None = None,
    simple: bool = False,
    convex: bool = False,
    vertices: int | None = None,
    solids: Literal[True],
) -> Iterator[SolidCase]: ...
def generate(
    cases: int = 100,
    *,
    seed: int = 0,
    op: Names = (),
    family: Names = (),
    coordinates: Coordinates = "f64",
    max_coordinate: Number | None = None,
    simple: bool = False,
    convex: bool = False,
    vertices: int | None = None,
    parts: Given | None = None,
    solids: bool = False,
) -> Iterator[Case | SolidCase]:
    """The cases of `exactfit generate`, from the given operations and families or from all.

    Every input coordinate is exact in the type that `coordinates` names, and within `max_coordinate`. Each part is one
    ring if `simple`, and has about so many `vertices` if they are given. `parts` stand in for the families. "offset"
    and "relate" are drawn only if `op` names them.
    """
    form = {"max_coordinate": max_coordinate, "simple": simple, "convex": convex, "vertices": vertices}
    sequence = _native.Cases(choice(seed, op, family, parts, coordinates=coordinates, solids=solids, **form))

    def case(id: int) -> Case | SolidCase:
        family, (op, a, b), expect = sequence.case(id)
        if op == "offset":
            return Case(id, family, op, a, Shape([]), expect, b)
        return (SolidCase if solids else Case)(id, family, op, a, b, expect)

    return map(case, range(count("cases", cases)))
