"""The file readers. A file's content tells its format, and every digit is kept."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from exactfit import _native
from exactfit._native import Answer, InvalidSolid, Shape
from exactfit._types import File, Fill, Number, Numbers


@dataclass(frozen=True)
class Piece:
    """One kind of part or sheet."""

    id: str
    shape: Shape
    angles: tuple[Fraction, ...] | None
    """In degrees; None if it may take any."""


@dataclass(frozen=True)
class Instance:
    """A nesting problem's pieces and sheets, by their ids and in file order."""

    pieces: dict[str, Piece]
    sheets: dict[str, Piece]


@contextmanager
def content(file: File) -> Iterator[bytes]:
    """A refusal within this names the file."""
    if isinstance(file, bytes):
        yield file
        return
    # The reader refuses a file over 256 MiB, so no more of one is read.
    with Path(file).open("rb") as opened:
        data = opened.read(2**28 + 1)
    try:
        yield data
    except InvalidSolid as error:
        error.args = (f"{file}: {error}",)
        raise
    except ValueError as error:
        raise type(error)(f"{file}: {error}") from None


def drawing_keywords(arguments: dict[str, Any]) -> dict[str, Any]:
    """The settings among a reader's arguments. One layer or colour stands for a list of one."""
    keywords = {key: value for key, value in arguments.items() if key not in ("file", "pieces", "angles", "client")}
    for key in ("layers", "colours"):
        keywords[key] = [keywords[key]] if isinstance(keywords[key], str) else list(keywords[key])
    return keywords


def read_shape(
    file: File,
    *,
    tolerance: Number | None = None,
    sheet: bool = False,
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
) -> Shape:
    """Reads WKT, WKB, GeoJSON, exactfit's JSON, DXF or SVG.

    Curves become polygons within `tolerance` that cover the true parts, or for a `sheet` lie within them. The shape is
    converted to `unit`, and a file that states none is taken to be in it. What is skipped gives an InputWarning.
    A drawing gives the union of its parts, and `read_parts` describes the other keywords.
    """
    keywords = drawing_keywords(locals())
    with content(file) as data:
        return _native.read_shape(data, keywords)


def read_instance(file: File, *, fill: Fill | None = None, numbers: Numbers = "exact") -> Instance:
    """Reads ESICUP XML, jagua-rs JSON or one of Terashima's jigsaws."""
    with content(file) as data:
        pieces, sheets = (
            {id: Piece(id, shape, None if angles is None else tuple(angles)) for id, shape, angles in listed}
            for listed in _native.read_instance(data, {"fill": fill, "numbers": numbers})
        )
    return Instance(pieces, sheets)


def read_answer(file: File) -> Answer:
    """Reads an answer in exactfit's JSON whole, with its slides and fits."""
    with content(file) as data:
        return _native.read_answer(data)
