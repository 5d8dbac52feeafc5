"""The parts of a drawing, an instance or a file of polygons."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, fields
from fractions import Fraction
from typing import Any

from exactfit import _native
from exactfit._files import content, drawing_keywords
from exactfit._native import Shape
from exactfit._types import File, Fill, Number, Numbers, Point

FORMAT_VERSION = 1
"""That of a pickled Parts. Every earlier version must keep opening."""


@dataclass(frozen=True)
class Mark:
    """A line, point or text that travels with a part."""

    path: tuple[Point, ...]
    """Within the tolerance of what was drawn. A text or a point has one point."""
    text: str | None
    layer: str | None
    colour: str | None


@dataclass(frozen=True)
class Curve:
    """A line, or a piece of an arc, ellipse or spline as it was drawn: a rational Bezier curve."""

    points: tuple[Point, ...]
    """Its control points. A straight line has two."""
    weights: tuple[Fraction, ...]
    """One for each control point, or none if they are all equal."""
    is_mark: bool
    """Whether no stretch of it bounds the part."""
    layer: str | None
    colour: str | None


@dataclass(frozen=True)
class Part:
    """One thing to be cut out."""

    id: str
    name: str | None
    size: str | None
    """The size of a garment piece, such as "M"."""
    quantity: int
    shape: Shape
    """It covers the true part, and knows its unit and how far it may be from the curves."""
    layer: str | None
    colour: str | None
    marks: tuple[Mark, ...] = field(repr=False)
    curves: tuple[Curve, ...] = field(repr=False)


@dataclass(frozen=True)
class Parts:
    """The parts of one file, which can be counted, indexed and iterated over."""

    parts: tuple[Part, ...]
    unit: str | None
    layers: tuple[str, ...]
    colours: tuple[str, ...]
    notes: tuple[str, ...]
    """What was approximated or closed, and how else the file could be read."""
    _summary: str = field(repr=False, compare=False)
    _asked: tuple[bytes, dict[str, Any]] = field(repr=False, compare=False)

    def __len__(self) -> int:
        return len(self.parts)

    def __iter__(self) -> Iterator[Part]:
        return iter(self.parts)

    def __getitem__(self, index: int) -> Part:
        return self.parts[index]

    def __str__(self) -> str:
        return self._summary

    def _repr_svg_(self) -> str:
        return _native.draw_parts(*self._asked)

    def __reduce__(self) -> tuple[Callable[..., "Parts"], tuple[Any, ...]]:
        return Parts._restore, (FORMAT_VERSION, {each.name: getattr(self, each.name) for each in fields(self)})

    @classmethod
    def _restore(cls, format_version: int, values: dict[str, Any]) -> "Parts":
        if format_version > FORMAT_VERSION:
            raise ValueError(f"this release reads format version {FORMAT_VERSION}; the pickle needs a newer exactfit")
        return cls(**values)


def read_parts(
    file: File,
    *,
    tolerance: Number | None = None,
    join: Number | None = None,
    skip_open: bool = False,
    layers: Iterable[str] = (),
    colours: Iterable[str] = (),
    no_holes: bool = False,
    split: bool = False,
    frame: bool = False,
    size: str | None = None,
    dpi: Number | None = None,
    unit: str | None = None,
    file_unit: str | None = None,
    fill: Fill | None = None,
    numbers: Numbers = "exact",
    max_work: int | None = None,
) -> Parts:
    """Reads the parts that `exactfit parts` lists: those of a drawing, an instance's pieces, or any file's polygons.

    Curves become polygons within `tolerance` that cover the true parts, and gaps up to `join` are closed. Only `layers`
    and `colours` are cut, if any are given; the rest is marks. `no_holes` makes marks of the outlines within a part,
    `split` makes a part of each side of a dividing line, and `frame` leaves out a border round everything. `size` keeps
    one size of a garment file. `dpi` is the pixels to an inch of an SVG, and `file_unit` overrides the file's unit.
    The parts are converted to `unit`. What is skipped, as with `skip_open`, gives an InputWarning.
    """
    keywords = drawing_keywords(locals())
    with content(file) as data:
        found, stated_unit, found_layers, found_colours, notes, summary = _native.read_parts(data, keywords)
    parts = tuple(
        Part(
            *plain,
            tuple(Mark(tuple(path), text, layer, colour) for path, text, layer, colour in marks),
            tuple(
                Curve(tuple(points), tuple(weights), is_mark, layer, colour)
                for points, weights, is_mark, layer, colour in curves
            ),
        )
        for plain, marks, curves in found
    )
    return Parts(parts, stated_unit, tuple(found_layers), tuple(found_colours), tuple(notes), summary, (data, keywords))
