"""The no-fit polygons or polyhedra of all pairs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from itertools import chain
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeVar, overload

from exactfit import _native
from exactfit._files import Instance, content, drawing_keywords
from exactfit._native import Answer, SolidAnswer
from exactfit._nesting import Reading
from exactfit._operands import Body
from exactfit._operations import NfpSettings
from exactfit._ordered import Client, in_order
from exactfit._types import File, Fill, Geometry, Method, Number, Point, Point3

if TYPE_CHECKING:
    from typing_extensions import Unpack

Angle = Number | Sequence[Number]
Pieces = TypeVar("Pieces", bound=Instance | File | Mapping[str, Geometry])
Solids = TypeVar("Solids", bound=Mapping[str, Body] | Sequence[Body])
# A dictionary of several kinds of geometry has this type.
Mixed = TypeVar("Mixed", bound=Mapping[str, object])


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


@dataclass(frozen=True)
class SolidRow:
    """One ordered pair of solid and orientation. Angles are the roll, pitch and yaw, for Rx(roll) Ry(pitch) Rz(yaw)."""

    fixed: str
    fixed_angles: Point3
    moving: str
    moving_angles: Point3
    answer: SolidAnswer
    fixed_axes: tuple[Point3, Point3, Point3] = field(repr=False)
    """The exact images of the three axes under the rotation of the fixed piece."""
    moving_axes: tuple[Point3, Point3, Point3] = field(repr=False)
    """The same for the moving piece."""


class TableSettings(Reading, NfpSettings, total=False):
    angles: Iterable[Angle] | None
    client: Client | None


def rows(task: _native.TableTask, ids: dict[str, Any]) -> list[Row | SolidRow]:
    return [
        (SolidRow if isinstance(answer, SolidAnswer) else Row)(
            ids.get(fixed, fixed), fixed_angle, ids.get(moving, moving), moving_angle, answer, fixed_turn, moving_turn
        )
        for ((fixed, fixed_angle, fixed_turn), (moving, moving_angle, moving_turn)), answer in task.run()
    ]


def of_pieces(
    pieces: Sequence[tuple[Any, object, Sequence[Number] | None]],
    angles: list[Angle] | None,
    keywords: dict[str, Any],
) -> tuple[_native.Table, dict[str, Any]]:
    """The tasks, and the ids that are no strings by the text that stands for them there."""
    text = {id: id if isinstance(id, str) else f"<{id!r}>" for id, _, _ in pieces}
    tasks = _native.Table.of([(text[id], shape, own) for id, shape, own in pieces], angles, keywords)
    return tasks, {name: id for id, name in text.items() if name != id}


def listed(angles: Iterable[Angle] | None) -> list[Angle] | None:
    """Also one angle, or several with commas between them as on the command line."""
    if angles is not None and (isinstance(angles, str) or not isinstance(angles, Iterable)):
        angles = str(angles).split(",")
    return None if angles is None else list(angles)


@overload
def table(pieces: Pieces, **settings: Unpack[TableSettings]) -> Iterator[Row]: ...
@overload
def table(pieces: Solids, **settings: Unpack[TableSettings]) -> Iterator[SolidRow]: ...  # type: ignore[overload-overlap]
@overload
def table(pieces: Mixed, **settings: Unpack[TableSettings]) -> Iterator[Row]: ...
def table(
    pieces: Instance | File | Mapping[str, object] | Sequence[Body],
    *,
    angles: Iterable[Angle] | None = None,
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
) -> Iterator[Row | SolidRow]:
    """The rows of `exactfit table`, in its order, for an instance, a file, or shapes or solids by their names.

    `angles` replace the instance's. One that is no multiple of 90 becomes an exactly rigid rotation within 1e-9 degrees
    of it. The work goes to a Dask `client`, or without one to this machine's cores. The keywords after that say
    how a file is read, as for `read_parts`.

    Solids give SolidRows, and may also be a list, whose indices are then the ids. For them an angle is a turn about z,
    a (roll, pitch, yaw), or "cube" for the 24 orientations of a cube.
    """
    keywords = drawing_keywords(locals())
    if isinstance(pieces, str | bytes | PathLike):
        with content(pieces) as data:
            tasks = _native.Table.read(
                data, listed(angles), {**keywords, "path": None if isinstance(pieces, bytes) else pieces}
            )
        ids: dict[str, Any] = {}
    elif isinstance(pieces, Instance):
        stated = [(piece.id, piece.shape, piece.angles) for piece in pieces.pieces.values()]
        tasks, ids = of_pieces(stated, listed(angles), keywords)
    elif isinstance(pieces, Mapping):
        tasks, ids = of_pieces([(id, shape, None) for id, shape in pieces.items()], listed(angles), keywords)
    elif isinstance(pieces, Sequence) and pieces and all(map(_native.is_solid, pieces)):
        tasks, ids = of_pieces([(id, solid, None) for id, solid in enumerate(pieces)], listed(angles), keywords)
    else:
        raise ValueError("pieces must be an Instance, a file, or shapes by name; solids may also be a list")
    return chain.from_iterable(in_order((partial(rows, task, ids) for task in tasks), client, use_threads=True))
