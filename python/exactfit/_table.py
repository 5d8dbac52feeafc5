"""The no-fit polygons of all pairs."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from itertools import chain
from os import PathLike
from typing import Any

from exactfit import _native
from exactfit._files import Instance, content, drawing_keywords
from exactfit._native import Answer
from exactfit._ordered import Client, in_order
from exactfit._types import File, Fill, Geometry, Method, Number, Point


@dataclass(frozen=True)
class Row:
    """One ordered pair of piece and angle."""

    fixed: str
    fixed_angle: Fraction
    moving: str
    moving_angle: Fraction
    answer: Answer
    fixed_cos_sin: Point | None = field(default=None, repr=False, compare=False)
    """The exact cosine and sine by which the fixed piece was turned. Every row of `table` has them."""
    moving_cos_sin: Point | None = field(default=None, repr=False, compare=False)
    """The same for the moving piece."""


def rows(task: _native.TableTask, ids: dict[str, Any]) -> list[Row]:
    return [
        Row(ids.get(fixed, fixed), fixed_angle, ids.get(moving, moving), moving_angle, answer, fixed_turn, moving_turn)
        for (fixed, fixed_angle, fixed_turn), (moving, moving_angle, moving_turn), answer in task.run()
    ]


def of_pieces(
    pieces: Sequence[tuple[Any, Geometry, Sequence[Number] | None]],
    angles: list[Number] | None,
    keywords: dict[str, Any],
) -> tuple[_native.Table, dict[str, Any]]:
    """The tasks, and the ids that are no strings by the text that stands for them there."""
    text = {id: id if isinstance(id, str) else f"<{id!r}>" for id, _, _ in pieces}
    tasks = _native.Table.of([(text[id], shape, own) for id, shape, own in pieces], angles, keywords)
    return tasks, {name: id for id, name in text.items() if name != id}


def listed(angles: Iterable[Number] | None) -> list[Number] | None:
    """Also one angle, or several with commas between them as on the command line."""
    if angles is not None and (isinstance(angles, str) or not isinstance(angles, Iterable)):
        angles = str(angles).split(",")
    return None if angles is None else list(angles)


def table(
    pieces: Instance | File | Mapping[str, Geometry],
    *,
    angles: Iterable[Number] | None = None,
    gap: Number = 0,
    tolerance: Number | None = None,
    method: Method = "pruned",
    max_work: int | None = None,
    client: Client | None = None,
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
) -> Iterator[Row]:
    """The rows of `exactfit table`, in its order, for an instance, a file, or shapes by their names.

    `angles` replace the instance's. One that is no multiple of 90 becomes an exactly rigid rotation within 1e-9 degrees
    of it. The work goes to a Dask `client`, or without one to this machine's cores. The keywords after that say
    how a file is read, as for `read_parts`.
    """
    keywords = drawing_keywords(locals())
    if isinstance(pieces, str | bytes | PathLike):
        with content(pieces) as data:
            tasks = _native.Table.read(data, listed(angles), keywords)
        ids: dict[str, Any] = {}
    elif isinstance(pieces, Instance):
        stated = [(piece.id, piece.shape, piece.angles) for piece in pieces.pieces.values()]
        tasks, ids = of_pieces(stated, listed(angles), keywords)
    elif isinstance(pieces, Mapping):
        tasks, ids = of_pieces([(id, shape, None) for id, shape in pieces.items()], listed(angles), keywords)
    else:
        raise ValueError("pieces must be an Instance, a file, or shapes by name")  # noqa: TRY004 - as all bad input
    return chain.from_iterable(in_order((partial(rows, task, ids) for task in tasks), client, use_threads=True))
