"""The engine's side of `exactfit campaign`: one line of JSON in, one line out."""

import json
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

Number = TypeVar("Number", int, float)
Point = tuple[Number, Number]
Ring = list[Point[Number]]
Polygons = list[list[Ring[Number]]]
"""Each polygon is its shell, counter-clockwise, and then its holes, clockwise."""
Reply = dict[str, object]


def respond(answer: Callable[[Any], Reply | None], **limits: object) -> None:
    """States any limits, and answers each request. `answer` gives None for what the engine does not do."""
    if limits:
        print(json.dumps({"limits": limits}), flush=True)
    for line in sys.stdin:
        request = json.loads(line)
        try:
            reply = answer(request) or {"unsupported": True}
        except Exception as error:  # noqa: BLE001 - whatever the engine raises is a finding
            reply = {"error": f"{type(error).__name__}: {error}"}
        print(json.dumps({"id": request["id"], **reply}), flush=True)


def operands(request: Any, types: Sequence[str], number: Callable[[str], Number]) -> list[Polygons[Number]]:
    """The two operands, or none unless they are of the plane and their coordinates have one of `types`."""
    if request["coordinates"] not in types or "dimension" in request:
        return []
    return [[[[(number(x), number(y)) for x, y in ring] for ring in rings] for rings in request[key]] for key in "ab"]


def serve(
    types: Sequence[str],
    number: Callable[[str], Number],
    solve: Callable[[str, Polygons[Number], Polygons[Number]], Polygons[Number] | None],
) -> None:
    """Answers with polygons. `solve` gives None for what it does not do."""

    def answer(request: Any) -> Reply | None:
        both = operands(request, types, number)
        polygons = solve(request["op"], *both) if both else None
        return None if polygons is None else {"polygons": polygons}

    respond(answer)


def copies(fixed: Polygons[Number], moving: Polygons[Number]) -> Iterator[list[Ring[Number]]]:
    """Positions at which a polygon of one part lies within the other, where no edges need cross."""
    for a in fixed:
        for b in moving:
            (ax, ay), (bx, by) = a[0][0], b[0][0]
            yield [[(x - bx, y - by) for x, y in ring] for ring in a]
            yield [[(ax - x, ay - y) for x, y in ring] for ring in b]
