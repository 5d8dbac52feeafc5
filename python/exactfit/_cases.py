"""Seeded cases with their exact answers."""

from collections.abc import Iterator
from dataclasses import dataclass

from exactfit import _native
from exactfit._native import Answer, Shape
from exactfit._types import Coordinates, Names, count, names


@dataclass(frozen=True)
class Case:
    """A problem with a planted fit, slide or tie, and its exact answer."""

    id: int
    family: str
    op: str
    a: Shape
    b: Shape
    expect: Answer


def generate(
    cases: int = 100, *, seed: int = 0, op: Names = (), family: Names = (), coordinates: Coordinates = "f64"
) -> Iterator[Case]:
    """The cases of `exactfit generate`, from the given operations and families or from all.

    Every input coordinate is exact in the type that `coordinates` names.
    """
    keywords = {"seed": count("seed", seed), "op": names(op), "family": names(family), "coordinates": coordinates}
    sequence = _native.Cases(keywords)

    def case(id: int) -> Case:
        family, problem, expect = sequence.case(id)
        return Case(id, family, *problem, expect)

    return map(case, range(count("cases", cases)))
