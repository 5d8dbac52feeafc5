"""Edits that make a true statement false."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from statements import Point, Row, Statement, plus

NUDGE = Fraction(1, 10**30)
# No edge or face of a test has this direction.
ASKEW = (NUDGE, NUDGE * Fraction(-101, 1000), NUDGE * Fraction(10007, 10**7))
ORDER = ("sheet", "slide", "fit")

Corruptions = Iterator[tuple[str, Statement]]


def axis(dimension: int, k: int, length: Fraction | int) -> Point:
    return tuple(Fraction(length * (j == k)) for j in range(dimension))


def inwards(ring: list[Point]) -> Point:
    """A point just inside a ring's least corner, which is convex."""
    k = ring.index(min(ring))
    return plus(ring[k], plus(plus(ring[k - 1], ring[(k + 1) % len(ring)]), ring[k], -2), NUDGE)


def far_point(statement: Statement) -> Point:
    reach = max((abs(value) for row in statement.rows for value in row.values), default=0)
    return axis(statement.dimension, 0, -3 * reach - 1)


def with_mark(statement: Statement, keyword: str, at: Point, size: Fraction | int) -> Statement:
    """Adds a fit, slide or sheet to the answer, where the format wants it."""
    corners = [at, *(plus(at, axis(len(at), k, size)) for k in (0, 1))]
    rows = {
        "fit": [Row.of("fit", corners[:1])],
        "slide": [Row.of("slide", corners[:2])],
        "sheet": [Row("sheet", (*axis(3, 2, 1), at[-1])), Row.of("ring", corners)],
    }
    later = (k for k, row in enumerate(statement.rows) if row.keyword in ORDER[ORDER.index(keyword) :])
    return statement.inserted(next(later, len(statement.rows)), *rows[keyword])


def with_other_kind(statement: Statement) -> Corruptions:
    start = statement.spans("answer")[0].start
    if kind := {"nfp": "ifp", "ifp": "nfp"}.get(statement.rows[start].name):
        yield "inside and outside swapped", statement.edited(start, replace(statement.rows[start], name=kind))


def of_rings(statement: Statement, rings: list[range]) -> Corruptions:
    for span in rings:
        yield "ring dropped", statement.edited(span)
        yield "ring doubled", statement.inserted(span.start, *statement.at(span))
        first, *others = statement.points(span)
        yield "vertex moved", statement.edited(span, Row.of("ring", [plus(first, ASKEW[:2]), *others]))
    for span in rings[:1]:
        ring, far = statement.points(span), far_point(statement)
        yield "ring of no area", statement.inserted(span.start, Row.of("ring", [ring[0], far, far]))
        for keyword in ("slide", "fit"):
            yield f"{keyword} added", with_mark(statement, keyword, inwards(ring), NUDGE**2)


def of_faces(statement: Statement, keyword: str, faces: list[range]) -> Corruptions:
    for span in faces:
        yield f"{keyword} dropped", statement.edited(span)
        yield f"{keyword} moved", statement.moved(span, ASKEW)
        # The face shrinks within its plane. If it grew, a neighbour in that plane might hide it.
        ring = statement.rows[span.start + 1].points(3)
        shrunk = [inwards(ring) if corner == min(ring) else corner for corner in ring]
        yield "vertex moved", statement.edited(span.start + 1, Row.of("ring", shrunk))
    for span in faces[:1]:
        plane, outline = statement.at(span)[:2]
        for mark, side in zip(ORDER, (1, -1, -1), strict=True):
            beside = plus(inwards(outline.points(3)), plane.values[:3], side * NUDGE**2)
            yield f"{mark} added", with_mark(statement, mark, beside, NUDGE**3)
    # A vertical face crosses no upward ray, so its double says nothing new.
    for span in [span for span in faces if keyword == "face" and statement.rows[span.start].values[2]][:1]:
        yield "face doubled", statement.inserted(span.start, *statement.at(span))


def of_answer(statement: Statement, most: int) -> Corruptions:
    """Any change to the points of an exact answer. It edits at most so many things of each kind."""
    [answer], dimension = statement.spans("answer"), statement.dimension

    def chosen(keyword: str) -> list[range]:
        spans = [span for span in statement.spans(keyword) if span.start in answer]
        return spans[:: len(spans) // (most + 1) + 1]

    yield from with_other_kind(statement)
    if len(answer) > 1:
        yield "answer moved", statement.moved(answer, ASKEW[:dimension])
    for keyword in ORDER[3 - dimension :]:
        yield f"{keyword} added", with_mark(statement, keyword, far_point(statement), 1)
    if dimension == 2:
        yield from of_rings(statement, chosen("ring"))
    else:
        yield from of_faces(statement, "face", chosen("face"))
        yield from of_faces(statement, "sheet", chosen("sheet"))
    for keyword in ("slide", "fit"):
        for span in chosen(keyword):
            yield f"{keyword} dropped", statement.edited(span)
            *others, last = statement.points(span)
            yield "vertex moved", statement.edited(span, Row.of(keyword, [*others, plus(last, ASKEW[:dimension])]))


def nudged(statement: Statement, span: range) -> Corruptions:
    for k in range(statement.dimension):
        for way in (NUDGE, -NUDGE):
            yield (
                f"{statement.rows[span.start].keyword} moved",
                statement.moved(span, axis(statement.dimension, k, way)),
            )


def speck(dimension: int, at: Point) -> list[Row]:
    """The rows of a tiny triangle or tetrahedron."""
    corners = [at, *(plus(at, axis(dimension, k, NUDGE**3)) for k in range(dimension))]
    if dimension == 2:
        return [Row.of("ring", corners)]
    planes = [(*[Fraction(1)] * 3, sum(at) + NUDGE**3), *((*axis(3, k, 1), at[k]) for k in range(3))]
    faces = ((Row("face", planes[k]), Row.of("ring", corners[:k] + corners[k + 1 :])) for k in range(4))
    return [row for face in faces for row in face]


def speck_in(statement: Statement, body: range) -> list[Row]:
    rows, dimension = statement.at(body), statement.dimension
    at = inwards(rows[dimension - 1].points(dimension))
    return speck(dimension, at if dimension == 2 else plus(at, rows[1].values[:3], -(NUDGE**2)))


def of_cover(statement: Statement) -> Corruptions:
    [outer], [inner], dimension = statement.spans("outer"), statement.spans("inner"), statement.dimension
    far = far_point(statement)
    yield from nudged(statement, outer)
    yield from nudged(statement, inner)
    yield "outer emptied", statement.edited(outer[1:])
    yield "speck added", statement.inserted(inner.start + 1, *speck(dimension, far))
    yield "speck left out", statement.inserted(outer.stop, *speck_in(statement, inner))
    yield "segment added", statement.inserted(inner.stop, Row.of("segment", [statement.points(inner)[0], far]))
    yield "point added", statement.inserted(inner.stop, Row.of("segment", [far, far]))


def of_clearance(statement: Statement) -> Corruptions:
    [answer], (first, moving, *_) = statement.spans("answer"), statement.spans("operand")
    for span in (first, moving, answer):
        yield from nudged(statement, span)
    yield from with_other_kind(statement)
    if statement.rows[0].name == "nfp":
        yield "answer emptied", statement.edited(answer[1:])
        blocked = plus(statement.points(first)[0], statement.points(moving)[0], -1)
    else:
        yield "part placed", statement.inserted(moving.stop, *statement.at(first))
        blocked = far_point(statement)
    for keyword in ORDER[3 - statement.dimension :]:
        yield f"{keyword} added", with_mark(statement, keyword, blocked, NUDGE)


def of_layout(statement: Statement) -> Corruptions:
    [container], parts, dimension = statement.spans("container"), statement.spans("part"), statement.dimension
    yield from nudged(statement, container)
    yield "container emptied", statement.edited(container[1:])
    yield "speck added", statement.inserted(parts[0].start, Row.read("part 0"), *speck(dimension, far_point(statement)))
    for part in parts:
        within, need = speck_in(statement, part), statement.rows[part.start].values[0]
        yield from nudged(statement, part)
        yield "part doubled", statement.inserted(part.start, *statement.at(part))
        yield "speck in a part", statement.inserted(len(statement.rows), Row.read("part 0"), *within)
        yield "hole under a part", statement.inserted(container.stop, *within)
        yield "zone under a part", statement.inserted(container.stop, Row("zone", (need - 1,)), *within)


def of_distances(statement: Statement) -> Corruptions:
    """For a statement in which each positive distance is just met, and whose bodies have no room to move along an axis."""
    opener = statement.rows[0]
    for place, distance in enumerate(opener.values):
        if distance > 0 or (place == 0 and opener.keyword != "clearance"):
            yield "distance raised", statement.edited(0, opener.with_value(place, distance + NUDGE))
    yield from {"cover": of_cover, "clearance": of_clearance, "layout": of_layout}[opener.keyword](statement)
