"""The failed cases of a campaign."""

import json
from dataclasses import dataclass, field
from typing import Any

from exactfit import _native
from exactfit._native import Shape

Observation = dict[str, Any] | str
"""As a journal holds it: {"line": ...}, {"crash": ...}, {"garbage": ...}, {"stateful": ...} or "hang"."""


def fields(
    id: int, family: str, op: str, kinds: list[str], case: str, observation: str
) -> tuple[int, str, str, tuple[str, ...], str, Observation]:
    """Those of a `Finding`, from what the native module gives."""
    return id, family, op, tuple(kinds), case, json.loads(observation)


@dataclass(frozen=True)
class Finding:
    """A case that the engine has failed, and the kinds of its faults."""

    id: int
    family: str
    op: str
    kinds: tuple[str, ...]
    case: str = field(repr=False)
    """As a line of JSON, which `exactfit campaign --replay` takes."""
    observation: Observation = field(repr=False)
    """The engine's reply, or how it failed to give one."""

    @property
    def a(self) -> Shape:
        return _native.read_case(self.case)[1]

    @property
    def b(self) -> Shape:
        return _native.read_case(self.case)[2]


@dataclass(frozen=True)
class Example(Finding):
    """A finding, shrunk to a few vertices and small numbers."""

    summary: str = field(repr=False)
    _picture: str = field(repr=False)

    def __str__(self) -> str:
        a, b = _native.exact_wkt(self.a), _native.exact_wkt(self.b)
        return f"{self.op}, shrunk from case {self.id}\nA  {a}\nB  {b}\n{self.summary}"

    def _repr_svg_(self) -> str:
        return self._picture
