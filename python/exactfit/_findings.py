"""The failed cases of a campaign."""

import json
from dataclasses import dataclass, field
from typing import Any

from exactfit import _native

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
    def a(self) -> Any:
        """The first operand: a Shape, or a Solid."""
        return _native.read_case(self.case)[1]

    @property
    def b(self) -> Any:
        """The second operand, or the distance of an offset."""
        return _native.read_case(self.case)[2]


@dataclass(frozen=True)
class Example(Finding):
    """A finding, shrunk to a few vertices and small numbers."""

    summary: str = field(repr=False)
    _picture: str = field(repr=False)
    markdown: str = field(default="", repr=False, compare=False)
    """A short report for a bug tracker, which shows the `picture` from a file called picture.svg."""

    @property
    def picture(self) -> str:
        """An SVG of how the reply differs from the truth."""
        return self._picture

    def __str__(self) -> str:
        return f"{self.op}, shrunk from case {self.id}\n{_native.describe_case(self.case)}\n{self.summary}"

    def _repr_svg_(self) -> str:
        return self._picture
