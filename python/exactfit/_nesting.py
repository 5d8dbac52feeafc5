"""Parts as an instance for a nester."""

from __future__ import annotations

from collections.abc import Iterable
from os import PathLike, fspath
from typing import TYPE_CHECKING, Any, TypedDict

from exactfit import _native
from exactfit._files import content, drawing_keywords
from exactfit._native import Shape
from exactfit._types import File, Fill, Number, Numbers

if TYPE_CHECKING:
    from typing_extensions import Unpack

Sources = File | Shape | Iterable[File | Shape]
"""One or more files or shapes that hold parts."""


class Reading(TypedDict, total=False):
    """How drawings are read. `read_parts` describes these keywords."""

    join: Number | None
    skip_open: bool
    layers: Iterable[str]
    colours: Iterable[str]
    no_holes: bool
    split: bool
    frame: bool
    size: str | None
    dpi: Number | None
    unit: str | None
    file_unit: str | None


def named(number: int, source: File | Shape) -> tuple[str, bytes | Shape]:
    """What messages call a source, and its content."""
    if isinstance(source, bytes | Shape):
        return f"parts[{number}]", source
    with content(source) as data:
        return fspath(source), data


def parts_keywords(parts: Sources, reading: Reading) -> dict[str, Any]:
    for key in reading.keys() - Reading.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {key!r}")
    sources = [parts] if isinstance(parts, str | bytes | PathLike | Shape) else parts
    keywords = drawing_keywords({"layers": (), "colours": (), **reading})
    return {**keywords, "parts": [named(number, source) for number, source in enumerate(sources)]}


def to_jagua(
    parts: Sources,
    *,
    strip_height: Number,
    gap: Number | None = None,
    angles: Iterable[Number] | None = None,
    tolerance: Number | None = None,
    fill: Fill | None = None,
    numbers: Numbers = "exact",
    max_work: int | None = None,
    **reading: Unpack[Reading],
) -> str:
    """The parts of files and shapes as the JSON of an instance that jagua-rs and sparrow load.

    Equal parts become one item with a demand. Its outline covers them within `tolerance`, and is exact in binary32.
    `gap` becomes the separation. Without `angles` a piece of an instance keeps its own, and any other part may take
    any. `read_parts` describes the other keywords.

    Give `audit` the same `parts` and those other keywords. If `tolerance` is finer than the default of `read_parts`,
    also give it a tenth of that as `curve_tolerance`.
    """
    keywords = {"gap": gap, "tolerance": tolerance, "fill": fill, "numbers": numbers, "max_work": max_work}
    turns = None if angles is None else list(angles)
    return _native.to_jagua(strip_height, turns, keywords | parts_keywords(parts, reading))
